{{ yearly_mart(unpack(ref('int_developing__growth'), 'modes'), 'stock, year, age_yr') }}
