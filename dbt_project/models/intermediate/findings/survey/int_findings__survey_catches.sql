with tows as (
    select
        *,
        -- What a tow whose weight is surely wrong may have caught.
        median(nullif(catch_kg, 0)) over (partition by stock, year) as usual_kg
    from {{ ref('int_findings__tows') }}
),

catches as (
    select
        tows.stock,
        tows.year,
        catches.catch_kg * tows.share_per_kg as biomass_share,
        catches.*
    from {{ ref('stg_survey__catches') }} as catches
    inner join tows on catches.tow_id = tows.tow_id
    where {{ is_target('catches.species') }}
),

marked as (
    select
        *,
        -- A second copy may have been rounded.
        {{ is_repeat('tow_id, sex, category, catch_kg') }}
        or catch_kg - lag(catch_kg) over (partition by tow_id, sex, category, catch_n order by catch_kg, file, line)
        <= greatest(0.05, catch_kg / 100) as is_repeat,
        -- One weight on each part of a catch. Small or round weights are equal by chance.
        {{ is_repeat('tow_id, catch_kg') }} and is_repeat is not true
        and count(*) over (partition by tow_id, catch_kg) = count(nullif(catch_kg, 0)) over (partition by tow_id)
        and catch_kg >= 1 and catch_kg <> round(catch_kg) as is_shared,
        -- The unsexed row beside the sexes, or a sex's own row beside its categories.
        (
            sex is null and count(sex) over (partition by tow_id) > 0
            and {{ is_sum_of_siblings('catch_kg', 'tow_id', 1) }}
        ) or (
            category is null and count(category) over (partition by tow_id, sex) > 0
            and {{ is_sum_of_siblings('catch_kg', 'tow_id, sex') }}
        ) as is_total
    from catches
),

weighed as (
    select
        tows.stock,
        tows.year,
        tows.tow_id,
        tows.file,
        tows.line,
        tows.catch_kg,
        tows.usual_kg,
        bool_or(
            lengths.measured_g / 1000 > {{ threshold('unit_factor') }}
            * (if(lengths.sex = 'male', tows.male_kg, tows.female_kg) + tows.unsexed_kg)
        ) as is_lighter
    from tows
    left join {{ ref('int_findings__measured_tows') }} as lengths
        on tows.tow_id = lengths.tow_id and lengths.sex <> 'total'
    group by all
),

twins as (
    select
        *,
        {{ is_repeat('date, latitude_deg, longitude_deg, catch_kg') }} and catch_kg > 0 as is_repeat
    from tows
),

flagged as (
    -- Loading has flagged these rows. Line 0 flags none a second time.
    select
        * replace (0 as line),
        is_unusual or tow_id in (
            select catches.tow_id from catches
            where catches.is_unusual
        ) as is_flagged
    from tows
),

counted as (
    select
        tow_id,
        {{ ordered('sum', 'catch_kg') }} / {{ ordered('sum', 'catch_n') }} as animal_kg
    from catches
    where catch_n > 0
    group by tow_id
),

giants as (
    select
        tows.*,
        -- Nets do fill. Where animals were counted, their weight tells a slipped decimal from that.
        counted.animal_kg / quantile_cont(counted.animal_kg, 0.9) over own_stock as heaviness,
        tows.density_kg_km2 / (max(tows.density_kg_km2, 2) over own_stock)[2] as over_other_tows,
        -- noqa: disable=RF02
        count(*) over own_stock >= 200 and coalesce(heaviness > 1, true) and over_other_tows > checks.spread_factor
        or if(
            heaviness is null,
            count(*) over () >= 200
            and tows.density_kg_km2 > checks.outlier_factor * quantile_cont(tows.density_kg_km2, 0.995) over (),
            heaviness > checks.spread_factor
            and tows.density_kg_km2 > quantile_cont(tows.density_kg_km2, 0.99) over own_stock
        ) as is_giant
        -- noqa: enable=RF02
    from tows
    cross join {{ source('settings', 'checks') }} as checks
    left join counted on tows.tow_id = counted.tow_id
    where tows.catch_kg > 0
    window own_stock as (partition by tows.stock)
)

{{ rows_where(
    'counted_twice', 'survey_catches', 'marked', 'is_repeat and catch_kg > 0', 'catch_kg', '-biomass_share'
) }}
union all by name
{{ rows_where('same_weight_for_each_sex', 'survey_catches', 'marked', 'is_shared', 'catch_kg', '-biomass_share') }}
union all by name
select
    *,
    true as is_rough
from ({{ rows_where('counted_twice', 'survey_tows', 'twins', 'is_repeat', '1', 'change_without') }}) as repeats
union all by name
{{ rows_where('total_among_parts', 'survey_catches', 'marked', 'is_total', 'catch_kg', '-biomass_share') }}
union all by name
{{ rows_where(
    'catch_under_measured', 'survey_tows', 'weighed', 'is_lighter', 'if(is_lighter, coalesce(usual_kg, 1), catch_kg)'
) }}
union all by name
{{ rows_where('giant_catch', 'survey_tows', 'giants', 'is_giant', 'density_kg_km2', 'change_without') }}
union all by name
select
    *,
    true as is_rough
from ({{ rows_where('unusual_tows_used', 'survey_catches', 'flagged', 'is_flagged', '1', 'change_without') }}) as odd
union all by name
{{ copied_years('survey_catches', 'catches', 'sex, catch_kg, catch_n') }}
