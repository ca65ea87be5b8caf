with sums as (
    {{ trap_sums('stock, year, gear') }}
)

{{ yearly_mart('sums', 'stock, year, gear') }}
