with grounds as (
    {{ unpack(ref('int_developing__biomass'), 'grounds') }}
)

select * from grounds
order by stock, region, ground
