{{ yearly_mart(ref('int_samples__weighting'), 'stock, year, month') }}
