{{ yearly_mart(unpack(ref('int_developing__biomass'), 'strata'), 'stock, stratum, year') }}
