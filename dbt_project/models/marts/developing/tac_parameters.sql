with parameters as (
    {{ unpack(ref('int_developing__options'), 'parameters') }}
)

select * from parameters
order by stock, region
