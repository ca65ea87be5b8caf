select * from {{ own_series('variogram_cutoffs') }} as cutoffs
