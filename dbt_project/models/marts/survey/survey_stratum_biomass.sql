{{ yearly_mart(ref('int_survey__stratum_biomass'), 'stock, year, coverage, sex, stratum') }}
