select
    slopes.*,
    {% call caveats() %}
        case when slopes.slope is not null and slopes.corrected_slope is null
            then 'the survey''s error is over half of its variance, so the slope tells nothing' end,
        case when exists (
            select 1 from {{ ref('int_risk__indices') }} as indices
            where indices.stock = slopes.stock and indices.sex = slopes.sex and indices.index = 'abundance'
                and indices.value > 0 and indices.is_cv_assumed
        ) then 'some survey CVs are assumed' end
    {% endcall %} as caveats
from ({{ unpack(ref('int_risk__estimates'), 'slopes') }}) as slopes
order by slopes.stock, slopes.sex
