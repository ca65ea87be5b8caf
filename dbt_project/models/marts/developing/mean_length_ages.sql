select * exclude (linf_mm, k_per_yr, t0_yr) from {{ unpack(ref('int_developing__mortality'), 'ages') }}
order by stock, lc_mm
