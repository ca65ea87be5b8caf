with catches as (
    {{ unpack(ref('int_developing__mortality'), 'catches') }}
)

{{ yearly_mart('catches', 'stock, region, year, month') }}
