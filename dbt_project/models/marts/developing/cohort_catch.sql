{{ yearly_mart(unpack(ref('int_developing__mortality'), 'catches'), 'stock, region, year, month') }}
