with weights as (
    select
        samples.stock,
        samples.year,
        parts.species,
        count(*) as n_samples,
        sum(parts.weight_kg::decimal(18, 9)) as weight_kg
    from {{ source('raw', 'commercial_samples') }} as parts
    inner join {{ ref('int_samples__samples') }} as samples on parts.sample_id = samples.sample_id
    where samples.exclusion is null and samples.weight_kg is not null
    group by samples.stock, samples.year, parts.species
)

select
    * replace (weight_kg::double as weight_kg),
    100 * weight_kg / nullif(sum(weight_kg) over (partition by stock, year), 0) as share_pct,
    {{ is_provisional('year') }} as is_provisional
from weights
order by stock, year, species
