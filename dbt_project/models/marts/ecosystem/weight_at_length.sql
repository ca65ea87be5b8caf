with lengths as (
    select distinct unnest(fixed_lengths_mm) as length_mm from {{ source('settings', 'ecosystem') }}
),

weights as (
    select
        curves.stock,
        lengths.length_mm,
        curves.year,
        curves.a * lengths.length_mm ^ curves.b as weight_g,
        curves.origin,
        curves.caveats
    from {{ ref('int_abundance__curves') }} as curves
    cross join lengths
    -- A borrowed curve says nothing of its year.
    where curves.curve_year = curves.year
)

select
    *,
    {{ anomaly('weight_g', 'stock, length_mm') }} as anomaly_sd,
    {{ is_provisional('year') }} as is_provisional
from weights
order by stock, length_mm, year
