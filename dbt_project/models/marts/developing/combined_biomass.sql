select * from {{ unpack(ref('int_developing__biomass'), 'grounds') }}
order by stock, region, ground
