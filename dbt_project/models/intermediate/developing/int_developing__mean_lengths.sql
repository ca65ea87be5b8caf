with selections as (
    select distinct unnest(selection_lengths_mm) as lc_mm from {{ source('settings', 'developing') }}
),

classes as (
    select
        lengths.stock,
        selections.lc_mm,
        -- The class that Lc falls in counts for its part above Lc.
        greatest(lengths.length_mm, selections.lc_mm) as low_mm,
        lengths.length_mm + settings.class_mm as high_mm,
        lengths.count * (high_mm - low_mm) as weight -- noqa: RF02
    from {{ ref('int_developing__lengths') }} as lengths
    cross join {{ source('settings', 'lengths') }} as settings
    inner join selections on lengths.length_mm + settings.class_mm > selections.lc_mm
    where lengths.source = 'commercial'
),

measured as (
    select
        stock,
        lc_mm,
        {{ ordered('sum', 'weight * (low_mm + high_mm) / 2') }} / {{ ordered('sum', 'weight') }} as mean_length_mm
    from classes
    group by stock, lc_mm
)

select
    growth.stock,
    selections.lc_mm,
    coalesce(supplied.mean_length_mm, measured.mean_length_mm) as mean_length_mm,
    case when supplied.stock is not null then 'supplied' when measured.stock is not null then 'computed' end as origin,
    growth.linf_mm,
    growth.k_per_yr,
    growth.t0_yr,
    growth.caveats
from {{ with_notes(ref('growth')) }} as growth
cross join selections
left join measured on growth.stock = measured.stock and selections.lc_mm = measured.lc_mm
left join {{ own_series('supplied_mean_lengths') }} as supplied
    on growth.stock = supplied.stock and selections.lc_mm = supplied.lc_mm
