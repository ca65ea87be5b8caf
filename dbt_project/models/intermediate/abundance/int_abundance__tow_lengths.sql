with counts as (
    select
        tow_id,
        sex,
        stage,
        length_mm,
        {{ ordered('sum', 'count') }} as count
    from {{ ref('int_abundance__lengths') }}
    where exclusion is null and count > 0
    group by tow_id, sex, stage, length_mm
),

classes as (
    select
        counts.*,
        tows.year,
        if(counts.sex = 'male', tows.male_density_kg_km2, tows.female_density_kg_km2) as sexed_kg_km2,
        tows.unsexed_density_kg_km2 as unsexed_kg_km2,
        {{ class_weight_g('curves', 'counts.length_mm') }} as weight_g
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
