{{ yearly_mart(ref('int_survey__variograms'), 'sex, year') }}
