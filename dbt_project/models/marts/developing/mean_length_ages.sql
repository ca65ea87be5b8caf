with ages as (
    {{ unpack(ref('int_developing__mortality'), 'ages') }}
)

select * exclude (linf_mm, k_per_yr, t0_yr) from ages
order by stock, lc_mm
