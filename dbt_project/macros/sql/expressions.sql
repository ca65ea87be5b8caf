{# An ordered aggregate, which is deterministic. Floating-point sums depend on their order, and DuckDB's varies from
   run to run. #}
{% macro ordered(aggregate, value) -%}
    {{ aggregate }}({{ value }} order by {{ value }})
{%- endmacro %}

{# The same sum as `ordered` gives, in half the time where there are tens of thousands of groups. It takes no `filter`
   or `over`. #}
{% macro ordered_sum(value) -%}
    list_sum(list_sort(list({{ value }})))
{%- endmacro %}

{# Whether a year is after the setting `final_year`. #}
{% macro is_provisional(year) -%}
    {{ year }} > (select cutoff.final_year from {{ source('settings', 'final_year') }} as cutoff)
{%- endmacro %}

{# An identifier reduced for matching. Two that differ only in case, leading zeros or separators are most likely the
   same. #}
{% macro loose_id(id) -%}
    regexp_replace(regexp_replace(lower({{ id }}), '(^|\D)0+(\d)', '\1\2', 'g'), '[\s_./-]+', '-', 'g')
{%- endmacro %}

{# The condition that joins two tables of survey estimates: the same stock, year, coverage and sex. #}
{% macro same_cell(left, right) -%}
    {{ left }}.stock = {{ right }}.stock
    and {{ left }}.year = {{ right }}.year
    and {{ left }}.coverage = {{ right }}.coverage
    and {{ left }}.sex = {{ right }}.sex
{%- endmacro %}

{# The sorted list of a name's words, in lower case and without accents. #}
{% macro words_of(name) -%}
    list_sort(regexp_extract_all(strip_accents(lower({{ name }})), '[a-z]+'))
{%- endmacro %}

{# Whether a name that the settings do not know is within a few letters of one of the target's, or has its words in
   another order. #}
{% macro resembles_target(species) -%}
    {{ species }} not in (select known.code from {{ source('settings', 'species') }} as known)
    and exists (
        select 1 from {{ ref('int_species__target_names') }} as target_names
        where damerau_levenshtein(lower({{ species }}), target_names.name) <= length(target_names.name) // 5
            or {{ words_of(species) }} = {{ words_of('target_names.name') }}
    )
{%- endmacro %}

{# The condition that joins two tables of yearly estimates: the same stock and year. #}
{% macro same_year(left, right) -%}
    {{ left }}.stock = {{ right }}.stock and {{ left }}.year = {{ right }}.year
{%- endmacro %}

{% macro is_target(species) -%}
    {{ species }} = (select target.target_species from {{ source('settings', 'target_species') }} as target)
{%- endmacro %}

{# The vessel of a logbook row or dockside slip. It is null if the identifier is not that of a vessel, which then counts
   in no `n_vessels`. #}
{% macro vessel_of(table) -%}
    if({{ table }}.is_vessel is false, null, {{ table }}.vessel_id)
{%- endmacro %}

{# The lower edge of a value's class. It is computed in integers, so that 12.5 and 20.499999 fall where their decimals
   say. #}
{% macro class_edge(value, width) -%}
    round({{ value }} * 1e9)::bigint // round({{ width }} * 1e9)::bigint * round({{ width }} * 1e9) / 1e9
{%- endmacro %}

{# The distance from the lower edge of a length class to the mean of the lengths that it can hold in this year.
   `midpoints` names the model of midpoints, the survey's or the fishery's. #}
{% macro half_class_mm(midpoints, year) -%}
    coalesce(
        (select map(list(years.year), list(years.offset_mm)) from {{ ref(midpoints) }} as years)[{{ year }}],
        (select (widths.class_mm - coalesce(widths.precision_mm, 0)) / 2 from {{ source('settings', 'lengths') }} as widths)
    )
{%- endmacro %}

{# One row for each year of these lengths, with `offset_mm`, the distance from a class's lower edge to its midpoint.
   Lengths rounded to 0.1 mm fill the class of 20.0-20.5 only up to 20.4, so their mean is 20.2 and not 20.25. #}
{% macro class_midpoints(lengths) -%}
    {% set steps_um = [1000, 500, 250, 200, 100, 50, 20, 10] %}
    with years as (
        select
            year,
            count(*) as n_rows,
            avg((length_mm = measured_length_mm)::int) as share_on_edges,
            case
                {% for step in steps_um %}
                    when avg((round(1000 * measured_length_mm)::bigint % {{ step }} = 0)::int) >= 0.9 then {{ step / 1000 }}
                {% endfor %}
            end as step_mm
        from {{ lengths }}
        where exclusion is null
        group by year
    )

    select
        years.year,
        -- A few lengths do not show their step, and lengths on the edges may be those of classes already.
        (settings.class_mm - coalesce(
            settings.precision_mm,
            case when years.n_rows >= 50 and years.share_on_edges < 0.9 and years.step_mm < settings.class_mm
                then years.step_mm end,
            0
        )) / 2 as offset_mm
    from years
    cross join {{ source('settings', 'lengths') }} as settings
{%- endmacro %}

{# The weight of one animal of a class, at its midpoint. #}
{% macro class_weight_g(curve, length_mm, midpoints) -%}
    {{ curve }}.a * ({{ length_mm }} + {{ half_class_mm(midpoints, curve ~ '.year') }}) ^ {{ curve }}.b
{%- endmacro %}

{# The mean density over these kriged nodes from a stock's own tows alone. It is null if the stock borrowed no tow. #}
{% macro own_tows_density(kriged, grid) -%}
    {{ ordered('sum', kriged ~ '.own_density_kg_km2 * ' ~ grid ~ '.area_km2') }}
    / {{ ordered('sum', 'if(' ~ kriged ~ '.own_density_kg_km2 is null, null, ' ~ grid ~ '.area_km2)') }}
{%- endmacro %}

{# The ends of a survey estimate's interval, as the columns `<name>_low_<unit>` and `<name>_high_<unit>`. It is
   lognormal, widened for the patches that a survey misses, and uses Student's t on its tows. #}
{% macro survey_interval(name, unit, n_stations='n_stations') -%}
    {% set sd = "(select how.interval_widening from " ~ source('settings', 'survey') ~ " as how)"
        ~ " * sqrt(ln(1 + (cv_pct / 100) ^ 2))" %}
    {% set t = "coalesce(list_extract((select z.t_scores from " ~ ref('int_survey__z_score') ~ " as z), " ~ n_stations ~ " - 1),"
        ~ " (select z.z_score from " ~ ref('int_survey__z_score') ~ " as z))" %}
    {% for end, sign in [('low', '-'), ('high', '+')] %}
        {{ name }}_{{ unit }} * exp(({{ sd }}) ^ 2 / 2 {{ sign }} {{ t }} * {{ sd }})
            as {{ name }}_{{ end }}_{{ unit }}{{ ',' if loop.first }}
    {% endfor %}
{%- endmacro %}

{# Whether a length is within the `min_length_mm` and `under_length_mm` of a category or calibration. #}
{% macro is_of_size(length_mm, entry) -%}
    {{ length_mm }} >= coalesce({{ entry }}.min_length_mm, 0) and {{ length_mm }} < coalesce({{ entry }}.under_length_mm, 'inf')
{%- endmacro %}

{# A name or code without its case, accents, underscores or leading zeros. #}
{% macro plain_name(text) -%}
    regexp_replace(replace(strip_accents(lower({{ text }})), '_', ' '), '^0+(.)', '\1')
{%- endmacro %}

{# The catch per trap, in kg, that a soak curve predicts after this many days. #}
{% macro soak_curve(curve, soak_days) -%}
    ({{ curve }}.a_kg_trap + {{ curve }}.b_kg_trap * (1 - exp(-{{ curve }}.c_per_day * {{ soak_days }})))
{%- endmacro %}

{# Whether a survey tow is usable for other species: it is not excluded, or only because of the target's catch. #}
{% macro knows_other_species(exclusion) -%}
    coalesce({{ exclusion }}, '') in (
        '', 'catch_row_rejected', 'catch_species_misspelt', 'catch_not_weighed', 'catch_not_calibrated',
        'species_not_recorded'
    )
{%- endmacro %}

{% macro is_trap_fishery() -%}
    (select how.method = 'trap' from {{ source('settings', 'fishery') }} as how)
{%- endmacro %}

{# Whether a name is one of those that mark a row of totals, in the setting `reading.total_names`. #}
{% macro is_total(name) -%}
    lower({{ name }}) in (select lower(totals.name) from {{ source('settings', 'total_names') }} as totals)
{%- endmacro %}

{# Joins a table with `stock` and `year` to the developing stocks, in the years in which they count as virgin. #}
{% macro while_virgin(table) -%}
    inner join {{ source('settings', 'developing_stocks') }} as stocks
        on {{ table }}.stock = stocks.stock and {{ table }}.year between stocks.first_year and stocks.last_year
{%- endmacro %}

{# Whether an identifier is in the list `key` of the section `leave_out` of the settings. #}
{% macro is_left_out(id, key) -%}
    {{ id }} in (select unnest(leave_out.{{ key }}) from {{ source('settings', 'leave_out') }} as leave_out)
{%- endmacro %}

{# The standardized anomaly of a value: its distance from the mean of its series, in standard deviations. #}
{% macro anomaly(value, series) -%}
    {% set values = "list_sort(list(" ~ value ~ ") over (partition by " ~ series ~ "))" %}
    ({{ value }} - list_avg({{ values }})) / nullif(round(list_stddev_samp({{ values }}), 12), 0)
{%- endmacro %}

{# The number of the period that a year falls in, by the ecosystem's settings. The first period is 0. #}
{% macro period_of(year) -%}
    (
        select floor(({{ year }} - ecosystem.period_first_year) / ecosystem.period_years)
        from {{ source('settings', 'ecosystem') }} as ecosystem
    )
{%- endmacro %}

{# Whether a year of an index is among those of its reference mean. #}
{% macro is_in_reference_mean(index) -%}
    exists (
        select 1 from {{ source('settings', 'indicator_reference_periods') }} as periods
        where periods.stock = {{ index }}.stock and {{ index }}.year between periods.first_year and periods.last_year
    ) and not exists (
        select 1 from {{ source('settings', 'indicator_pinned_means') }} as pinned
        where pinned.stock = {{ index }}.stock and pinned.index = {{ index }}.index and pinned.sex = {{ index }}.sex
    )
{%- endmacro %}

{# A value that is not negative, rounded down to one significant digit. #}
{% macro first_digit(value) -%}
    regexp_replace(printf('%.9e', {{ value }}), '\.\d+', '')::double
{%- endmacro %}

{# Whether the interval between two positions counts as time in which the vessel was tracked. #}
{% macro is_tracked(intervals) -%}
    coalesce({{ intervals }}.exclusion not in ('first_position', 'gap', 'impossible_speed'), true)
{%- endmacro %}
