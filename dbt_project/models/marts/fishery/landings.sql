{{ yearly_mart(ref('int_fishery__landings'), 'stock, year') }}
