{% set weight_g = class_weight_g('curves', 'lengths.length_mm', 'int_samples__midpoints') %}

with used as (
    select distinct
        stock,
        year,
        sample_month as month
    from {{ ref('int_samples__weighting') }}
    where is_summer and catch_t > 0
)

select
    lengths.stock,
    lengths.year,
    lengths.sample_id,
    samples.target_kg,
    samples.weight_kg,
    {{ ordered('sum', "if(lengths.stage = 'male', lengths.count, 0)") }} as n_male,
    {{ ordered('sum', "if(lengths.stage = 'male', 0, lengths.count)") }} as n_female,
    {{ ordered('sum', 'lengths.count * ' ~ weight_g) }} as measured_g
from {{ ref('int_samples__lengths') }} as lengths
inner join used on {{ same_year('lengths', 'used') }} and lengths.month = used.month
inner join {{ ref('int_samples__samples') }} as samples on lengths.sample_id = samples.sample_id
inner join {{ ref('int_abundance__curves') }} as curves on {{ same_year('lengths', 'curves') }}
where lengths.exclusion is null and lengths.count > 0
group by lengths.stock, lengths.year, lengths.sample_id, samples.target_kg, samples.weight_kg
