{{ yearly_mart(ref('int_abundance__at_length'), 'stock, year, coverage, stage, length_mm') }}
