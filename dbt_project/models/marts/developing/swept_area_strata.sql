with strata as (
    {{ unpack(ref('int_developing__biomass'), 'strata') }}
)

{{ yearly_mart('strata', 'stock, stratum, year') }}
