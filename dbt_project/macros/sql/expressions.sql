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

{# The unit of the fishery's effort. It is null for a trap fishery, whose marts have their own columns. #}
{% macro effort_unit() -%}
    (select case when how.method = 'trawl' then how.effort_unit end from {{ source('settings', 'fishery') }} as how)
{%- endmacro %}

{# An effort or a catch rate in the fishery's unit, for a column whose name says hours. It is null in another unit. #}
{% macro if_in_hours(value) -%}
    case when {{ effort_unit() }} = 'h' then {{ value }} end
{%- endmacro %}

{# Whether a row of `stg_survey__strata` applies in a year. #}
{% macro is_in_force(strata, year) -%}
    {{ year }} between coalesce({{ strata }}.first_year, 0) and coalesce({{ strata }}.last_year, 9999)
{%- endmacro %}

{# The code of the workspace's only stock, or null if it has several. #}
{% macro only_stock() -%}
    (select min(stocks.code) from {{ source('settings', 'stocks') }} as stocks having count(*) = 1)
{%- endmacro %}

{# The only stock, if no polygon or NAFO unit outlines it. No record can then be outside it. #}
{% macro undivided_stock() -%}
    case
        when not exists (from {{ ref('int_geography__stock_polygons') }})
            and not exists (from {{ source('settings', 'fishery_nafo_units') }})
            then {{ only_stock() }}
    end
{%- endmacro %}
