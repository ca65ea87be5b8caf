with vessels as (
    select * replace (coalesce(from_year, 0) as from_year) from {{ source('raw', 'vessels') }}
)

select * from vessels
union all by name
-- After a refit that was rejected, the vessel is unknown rather than as it was before.
select distinct
    lost.vessel_id,
    lost.from_year
from {{ source('rejected', 'vessels') }} as lost
anti join vessels on lost.vessel_id = vessels.vessel_id and lost.from_year = vessels.from_year
where lost.from_year is not null
