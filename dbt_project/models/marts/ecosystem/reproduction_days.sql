{{ yearly_mart(ref('int_ecosystem__reproduction'), 'stock, year, event') }}
