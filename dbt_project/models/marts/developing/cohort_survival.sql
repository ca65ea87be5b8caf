{{ yearly_mart(unpack(ref('int_developing__mortality'), 'surveys'), 'stock, region, year') }}
