select
    * exclude (pooled_stratum) replace (
        least(last_year, lead(first_year) over (partition by stratum order by first_year nulls first) - 1) as last_year
    ),
    -- A name that two stocks use is two pools.
    case
        when pooled_stratum is null then stratum
        when count(distinct stock) over (partition by pooled_stratum) > 1 then stock || ' ' || pooled_stratum
        else pooled_stratum
    end as pool
from {{ source('raw', 'survey_strata') }}
