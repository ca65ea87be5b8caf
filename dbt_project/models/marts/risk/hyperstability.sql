select
    slopes.*,
    {% call merge_notes() %}
        (
            select {{ open_findings(distinct_notes('list(status.caveats)')) }}
            from {{ with_notes(ref('stock_status')) }} as status
            where status.stock = slopes.stock
        ),
        case when slopes.slope is not null and slopes.corrected_slope is null
            then {{ note('slope_unreliable') }} end,
        case when exists (
            select 1 from {{ ref('int_risk__index_pairs') }} as indices
            where indices.stock = slopes.stock and indices.sex = slopes.sex
                and indices.abundance > 0 and indices.is_cv_assumed
        ) then {{ note('survey_cvs_assumed') }} end
    {% endcall %} as caveats
from {{ ref('int_risk__slopes') }} as slopes
order by slopes.stock, slopes.sex
