with effort as (
    {{ unpack(ref('int_developing__biomass'), 'effort') }}
)

{{ yearly_mart('effort', 'stock, year') }}
