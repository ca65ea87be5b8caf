select * from {{ unpack(ref('int_developing__options'), 'ratios') }}
order by ts_minus_tc_yr, m_per_yr, f_per_yr
