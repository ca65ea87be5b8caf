select * from {{ unpack(ref('int_developing__options'), 'parameters') }}
order by stock, region
