select
    weights.*,
    case
        when weights.length_mm not between settings.min_length_mm and settings.max_length_mm then 'implausible_length'
        when weights.weight_g > settings.max_weight_g then 'implausible_weight'
        when weights.count is null then 'count_unknown'
    end as exclusion
from {{ source('raw', 'commercial_weights') }} as weights
cross join {{ source('settings', 'lengths') }} as settings
