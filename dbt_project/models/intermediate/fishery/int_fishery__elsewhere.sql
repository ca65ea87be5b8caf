-- The logbook rows of another region, as a national extract holds: no stock is known in their NAFO division.
with units as (
    select upper(unit) as nafo_unit from {{ source('settings', 'fishery_nafo_units') }}
    union
    select nafo_unit from {{ ref('int_fishery__places') }}
    where stock is not null and nafo_unit is not null
)

select
    logbooks.file,
    logbooks.line
from {{ source('raw', 'logbooks') }} as logbooks
anti join units on upper(logbooks.nafo_unit[:2]) = units.nafo_unit[:2]
where regexp_matches(logbooks.nafo_unit, '^[0-6][A-Za-z]') and exists (from units)
