with fits as (
    {{ unpack(ref('int_ecosystem__recruitment'), 'fits') }}
)

{{ yearly_mart('fits', 'stock, model, year') }}
