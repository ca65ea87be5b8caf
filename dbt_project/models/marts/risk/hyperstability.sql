select
    slopes.*,
    {% call merge_notes() %}
        case when slopes.slope is not null and slopes.corrected_slope is null
            then {{ note('slope_unreliable') }} end,
        case when exists (
            select 1 from {{ ref('int_risk__indices') }} as indices
            where indices.stock = slopes.stock and indices.sex = slopes.sex and indices.index = 'abundance'
                and indices.value > 0 and indices.is_cv_assumed
        ) then {{ note('survey_cvs_assumed') }} end
    {% endcall %} as caveats
from {{ unpack(ref('int_risk__estimates'), 'slopes') }} as slopes
order by slopes.stock, slopes.sex
