select
    pooled.sex,
    pooled.year,
    pooled.distance_class,
    pooled.n_pairs,
    pooled.distance_km,
    pooled.semivariance,
    annual.n_pairs as annual_n_pairs,
    annual.distance_km as annual_distance_km,
    annual.semivariance as annual_semivariance,
    annual.cutoff_kg_km2,
    {{ is_provisional('pooled.year') }} as is_provisional
from {{ ref('int_survey__pooled_variograms') }} as pooled
left join {{ ref('int_survey__annual_variograms') }} as annual
    on pooled.sex = annual.sex and pooled.year = annual.year and pooled.distance_class = annual.distance_class
order by pooled.sex, pooled.year, pooled.distance_class
