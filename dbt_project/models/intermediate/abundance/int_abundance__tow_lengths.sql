with counts as (
    select
        lengths.tow_id,
        lengths.sex,
        lengths.stage,
        lengths.length_mm,
        {{ ordered('sum', 'lengths.count * coalesce(lengths.subsample_factor, 1) * coalesce(sizes.factor, 1)') }}
            as count,
        {{ exact_sum('lengths.count') }} as n_measured,
        count(lengths.subsample_factor) > 0 as has_factor
    from {{ ref('int_abundance__lengths') }} as lengths
    left join {{ ref('int_survey__calibrations') }} as sizes
        on
            lengths.tow_id = sizes.tow_id and lengths.species = sizes.species and sizes.is_by_length
            and {{ is_of_size('lengths.measured_length_mm', 'sizes') }}
    where lengths.exclusion is null and lengths.count > 0
    group by all
),

catches as (
    select
        tow_id,
        bool_and(is_from_lengths) as is_from_lengths,
        if(count(catch_n) = count(*), {{ ordered('sum', 'catch_n') }}, null) as catch_n,
        {{ ordered('sum', 'if(sex is null, catch_kg, 0)') }} / nullif({{ ordered('sum', 'catch_kg') }}, 0)
            as unsexed_share
    from {{ ref('stg_survey__catches') }}
    where {{ is_target('species') }}
    group by tow_id
),

classes as (
    select
        counts.*,
        tows.stock,
        tows.year,
        if(counts.sex = 'male', tows.male_density_kg_km2, tows.female_density_kg_km2) as sexed_kg_km2,
        tows.unsexed_density_kg_km2 as unsexed_kg_km2,
        tows.total_density_kg_km2 as total_kg_km2,
        catches.* exclude (tow_id), -- noqa: RF02
        coalesce(factors.factor, 1) / tows.swept_area_km2 as per_km2,
        coalesce(factors.count_factor, 1) as count_factor,
        {{ class_weight_g('curves', 'counts.length_mm', 'int_abundance__midpoints') }} as weight_g
    from counts
    inner join {{ ref('int_survey__tow_densities') }} as tows on counts.tow_id = tows.tow_id
    left join catches on counts.tow_id = catches.tow_id
    left join {{ ref('int_abundance__curves') }} as curves on {{ same_year('tows', 'curves') }}
    left join {{ ref('int_survey__tow_factors') }} as factors
        on counts.tow_id = factors.tow_id and {{ is_target('factors.species') }}
),

weighed as (
    select
        *,
        {{ ordered('sum', 'count * weight_g') }} over (partition by tow_id, year, sex) as sex_g,
        {{ ordered('sum', 'count * weight_g') }} over tow as tow_g,
        {{ ordered('sum', "if(sex = 'unsexed', count * weight_g, 0)") }} over tow as unsexed_g,
        {{ ordered('sum', 'count') }} over tow as tow_n,
        is_from_lengths or bool_or(has_factor) over tow as is_whole_catch,
        -- The share of the catch that the unsexed animals stand for.
        case
            when unsexed_g = 0 then 0
            when unsexed_share > 0 and unsexed_share < 1 then unsexed_share
            else unsexed_g / tow_g
        end as unsexed_part
    from classes
    window tow as (partition by tow_id, year)
),

raised as (
    select
        tow_id,
        stock,
        year,
        stage,
        length_mm,
        weight_g,
        n_measured,
        case
            when is_whole_catch then count * per_km2
            when weight_g is null then count / tow_n * catch_n * count_factor * per_km2
            when sex = 'unsexed' then 1000 * count * unsexed_part * total_kg_km2 / sex_g
            -- Each sex is raised to its own catch, as they may be subsampled apart; an unsexed catch raises both alike.
            else 1000 * count * ((1 - unsexed_part) * sexed_kg_km2 / sex_g + unsexed_kg_km2 / tow_g)
        end as density_n_km2
    from weighed
),

shared as (
    {{ with_unsexed_shared('raised', ['density_n_km2', 'n_measured']) }}
)

select
    *,
    {{ sex_of('stage') }} as sex
from shared
where density_n_km2 is not null
