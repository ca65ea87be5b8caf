select
    units.stock,
    units.region,
    ages.lc_mm,
    ages.tc_yr,
    units.spawning_age_yr as ts_yr,
    units.spawning_age_yr - {{ ordered('avg', 'ages.tc_yr') }} over unit as ts_minus_tc_yr,
    case
        when ages.tc_yr is null then ages.reason
        when units.spawning_age_yr is null then {{ note('needs_spawning_age') }}
    end as reason
from {{ ref('int_developing__units') }} as units
inner join {{ with_notes(ref('mean_length_ages')) }} as ages on units.stock = ages.stock
window unit as (partition by units.stock, units.region)
order by units.stock, units.region, ages.lc_mm
