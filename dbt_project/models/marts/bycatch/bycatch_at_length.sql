{{ yearly_mart(ref('int_bycatch__at_length'), 'stock, year, species, length_cm') }}
