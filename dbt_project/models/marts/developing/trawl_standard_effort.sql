{{ yearly_mart(unpack(ref('int_developing__biomass'), 'effort'), 'stock, year') }}
