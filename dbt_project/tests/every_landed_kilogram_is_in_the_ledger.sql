with slips as (
    select landed_kg from {{ source('raw', 'dockside_weights') }}
    union all
    select landed_kg from {{ source('rejected', 'dockside_weights') }}
    union all
    select weight_kg as landed_kg from {{ source('audit', 'duplicates') }}
    where source = 'dockside_weights'
),

ledger as (
    select coalesce(sum(weight_kg), 0) as weight_kg from {{ ref('catch_ledger') }}
    where source = 'dockside_weights'
)

select ledger.weight_kg
from ledger
cross join slips
group by ledger.weight_kg
having abs(coalesce(sum(slips.landed_kg), 0) - ledger.weight_kg) > 1e-9 * ledger.weight_kg
