with counts as (
    select
        lengths.tow_id,
        lengths.sex,
        lengths.stage,
        lengths.length_mm,
        {{ ordered('sum', 'lengths.count * coalesce(sizes.factor, 1)') }} as count
    from {{ ref('int_abundance__lengths') }} as lengths
    left join {{ ref('int_survey__calibrations') }} as sizes
        on
            lengths.tow_id = sizes.tow_id and lengths.species = sizes.species and sizes.is_by_length
            and {{ is_of_size('lengths.measured_length_mm', 'sizes') }}
    where lengths.exclusion is null and lengths.count > 0
    group by all
),

classes as (
    select
        counts.*,
        tows.year,
        if(counts.sex = 'male', tows.male_density_kg_km2, tows.female_density_kg_km2) as sexed_kg_km2,
        tows.unsexed_density_kg_km2 as unsexed_kg_km2,
        {{ class_weight_g('curves', 'counts.length_mm', 'int_abundance__midpoints') }} as weight_g
    from counts
    inner join {{ ref('int_survey__tow_densities') }} as tows on counts.tow_id = tows.tow_id
    inner join {{ ref('int_abundance__curves') }} as curves on {{ same_year('tows', 'curves') }}
)

select
    tow_id,
    year,
    sex,
    stage,
    length_mm,
    weight_g,
    -- Each sex is raised to its own catch, as they may be subsampled apart; an unsexed catch raises both alike.
    1000 * count * (
        sexed_kg_km2 / {{ ordered('sum', 'count * weight_g') }} over (partition by tow_id, year, sex)
        + unsexed_kg_km2 / {{ ordered('sum', 'count * weight_g') }} over (partition by tow_id, year)
    ) as density_n_km2
from classes
