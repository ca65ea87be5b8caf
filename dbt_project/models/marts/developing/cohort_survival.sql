with surveys as (
    {{ unpack(ref('int_developing__mortality'), 'surveys') }}
)

{{ yearly_mart('surveys', 'stock, region, year') }}
