{{ yearly_mart(ref('int_fishery__monthly'), 'stock, year, month') }}
