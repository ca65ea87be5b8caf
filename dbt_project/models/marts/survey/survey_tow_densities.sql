{{ yearly_mart(ref('int_survey__tow_densities'), 'year, tow_id') }}
