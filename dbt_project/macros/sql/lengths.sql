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
        (
            select if(widths.centred, 0, (widths.class_mm - coalesce(widths.precision_mm, 0)) / 2)
            from {{ source('settings', 'lengths') }} as widths
        )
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
        if(settings.centred, 0, settings.class_mm - coalesce(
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

{# The class of a length, by its lower edge or its centre. `settings` is the section `lengths`. #}
{% macro length_class(length_mm, settings) -%}
    case
        when {{ settings }}.centred
            then round_even(round({{ length_mm }} * 1e9) / round({{ settings }}.class_mm * 1e9), 0)
                * round({{ settings }}.class_mm * 1e9) / 1e9
        else {{ class_edge(length_mm, settings ~ '.class_mm') }}
    end
{%- endmacro %}

{# The class in which one is reported: its own, or the first or last, which pool those beyond them. #}
{% macro reported_class(class_mm) -%}
    greatest(
        least({{ class_mm }}, (select ends.last_class_mm from {{ source('settings', 'lengths') }} as ends)),
        (select ends.first_class_mm from {{ source('settings', 'lengths') }} as ends)
    )
{%- endmacro %}

{# The sex of a stage: `male`, `female` or `unsexed`. #}
{% macro sex_of(stage) -%}
    case when {{ stage }} in ('male', 'unsexed') then {{ stage }} else 'female' end
{%- endmacro %}

{# The rows of `relation`, with its unsexed ones shared between the sexes if `lengths.unsexed` says so. It has `stock`,
   `year`, `stage`, `length_mm` and these `amounts`, of which the first gives the sex ratio. #}
{% macro with_unsexed_shared(relation, amounts) -%}
    with ratios as (
        select
            stock, year, length_mm,
            coalesce({{ ordered('sum', amounts[0]) }} filter (where stage = 'male'), 0)
            / nullif({{ ordered('sum', amounts[0]) }}, 0) as male_share
        from {{ relation }}
        where stage <> 'unsexed' and (select how.unsexed = 'by_length' from {{ source('settings', 'lengths') }} as how)
        group by all
    ),

    shares as (
        select
            given.* replace (sexes.stage as stage),
            abs((sexes.stage = 'female')::int - coalesce(ratios.male_share, 0.5)) as share
        from {{ relation }} as given
        left join ratios using (stock, year, length_mm)
        cross join (values ('male'), ('female')) as sexes (stage)
        where given.stage = 'unsexed' and (select how.unsexed <> 'separate' from {{ source('settings', 'lengths') }} as how)
    )

    select * from {{ relation }}
    where stage <> 'unsexed' or (select how.unsexed = 'separate' from {{ source('settings', 'lengths') }} as how)
    union all by name
    select * exclude (share) replace ({% for name in amounts %}share * {{ name }} as {{ name }}{{ ', ' if not loop.last }}{% endfor %})
    from shares where share > 0
{%- endmacro %}

{# The columns `period`, `gear` and `stratum`, which together name a stratum of `lengths.raise_by`. One that is not
   among those has a single value. #}
{% macro raising_stratum(month, gear, stratum, quarter=none) -%}
    {%- set raise_by = "(select how.raise_by from " ~ source('settings', 'lengths') ~ " as how)" -%}
    case
        when list_contains({{ raise_by }}, 'month') then {{ month }}
        when list_contains({{ raise_by }}, 'quarter') then coalesce(({{ month }} + 2) // 3, {{ quarter or 'null' }})
        else 0
    end as period,
    if(list_contains({{ raise_by }}, 'gear'), coalesce({{ gear }}, 'unknown'), '') as gear,
    if(list_contains({{ raise_by }}, 'stratum'), coalesce({{ plain_name(stratum) }}, 'unknown'), '') as stratum
{%- endmacro %}

{# Whether `lengths.raise_by` has any of these. #}
{% macro is_raised_by(names) -%}
    (select list_has_any(how.raise_by, {{ names }}) from {{ source('settings', 'lengths') }} as how)
{%- endmacro %}

{# The mean of a group's `weight_g`, weighted by its numbers of animals. One weight is given back exactly. #}
{% macro mean_weight_g(numbers) -%}
    if(
        min(weight_g) = max(weight_g) or max({{ numbers }}) = 0, min(weight_g),
        {{ ordered_sum(numbers ~ ' * weight_g') }} / {{ ordered_sum(numbers) }}
    )
{%- endmacro %}

{# The caveat of a sex's numbers, if many animals are unsexed. `window` holds the rows of one stock and year. #}
{% macro unsexed_caveat(sex, amount, window) -%}
    {%- set share_pct = "round(100 * " ~ ordered('sum', "if(" ~ sex ~ " = 'unsexed', " ~ amount ~ ", 0)") ~ " over " ~ window
        ~ " / nullif(" ~ ordered('sum', amount) ~ " over " ~ window ~ ", 0), 6)" -%}
    case
        when {{ sex }} <> 'unsexed' and {{ share_pct }} > (select how.unsexed_mark_pct from {{ source('settings', 'survey') }} as how)
            then {{ note('many_unsexed', share_pct=share_pct) }}
    end
{%- endmacro %}
