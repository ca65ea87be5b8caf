with tows as (
    select * from {{ ref('int_bycatch__placed_tows') }}
    where exclusion is null
),

catches as (
    select
        tows.stock,
        tows.year,
        tows.duration_h,
        catches.*,
        {{ is_target('catches.species') }} as is_target
    from {{ source('raw', 'observer_catches') }} as catches
    inner join tows on catches.tow_id = tows.tow_id
    where not {{ is_total('catches.species') }}
),

targets as (
    select * from catches
    where is_target
),

bycatches as (
    select
        *,
        {{ is_repeat('tow_id, species, catch_kg') }} and catch_kg > 0 as is_repeat,
        -- Small whole weights add up by chance.
        {{ is_sum_of_siblings('catch_kg', 'tow_id') }} and catch_kg >= 100 as is_total
    from catches
),

others as (
    select * from bycatches
    where not is_target
),

watched as (
    select
        tows.*,
        tows.tow_id in (select others.tow_id from others) as has_bycatch
    from tows
)

select * from (
    {% call compare() %} -- noqa: LT02
        {{ measure('unusual_values effort level', 'observer_tows', 'tows', 'duration_h') }}
        union all
        {{ measure('odd_catch_rate', 'observer_catches', 'targets', 'catch_kg', 'duration_h', 'nearest_years') }}
    {% endcall %}
) as odd
union all by name
select * from (
    {% call find_gaps() %} -- noqa: LT02
        {{ gap('tows_without_bycatch', 'observer_tows', 'watched', 'not has_bycatch') }}
    {% endcall %}
) as gaps
union all by name
{{ rows_where('counted_twice', 'observer_catches', 'others', 'is_repeat', 'catch_kg') }}
union all by name
{{ rows_where('total_among_parts', 'observer_catches', 'others', 'is_total', 'catch_kg') }}
