select
    samples.stock,
    samples.year,
    samples.sample_id,
    coalesce(samples.target_kg, 1) as target_kg,
    coalesce(samples.weight_kg, 1) as weight_kg,
    {{ ordered_sum("if(classes.sex = 'male', classes.n_in_sample, 0)") }} as n_male,
    {{ ordered_sum("if(classes.sex = 'male', 0, classes.n_in_sample)") }} as n_female,
    samples.measured_g
from {{ ref('int_samples__placed') }} as samples
inner join {{ ref('int_samples__classes') }} as classes on samples.sample_id = classes.sample_id
where
    not samples.lacks_weights and samples.group_id in (
        select donors.group_id from {{ ref('int_samples__donors') }} as donors
        where donors.summer_landing_t > 0
    )
group by all
