{{ yearly_mart(ref('int_abundance__curves'), 'stock, year') }}
