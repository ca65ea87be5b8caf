with modes as (
    {{ unpack(ref('int_developing__growth'), 'modes') }}
)

{{ yearly_mart('modes', 'stock, year, age_yr') }}
