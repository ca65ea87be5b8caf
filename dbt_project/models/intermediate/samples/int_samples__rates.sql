-- One row a sample and stage: the animals that the fleet caught an hour, in the week that ends with the sample.
with days as (
    select
        stock,
        date,
        {{ ordered_sum('catch_kg') }} as catch_kg,
        {{ ordered_sum('effort_h') }} as effort_h,
        list(distinct vessel_id) as vessels
    from {{ ref('int_fishery__observations') }}
    where effort_h > 0
    group by stock, date
),

weeks as (
    select
        kept.sample_id,
        dayofyear(kept.date) as day_of_year,
        coalesce(kept.target_kg / nullif(kept.weight_kg, 0), 1)
        * {{ ordered_sum('days.catch_kg') }} / {{ ordered_sum('days.effort_h') }} as target_kg_h,
        list_sort(list_distinct(flatten(list(days.vessels)))) as vessels
    from {{ ref('int_samples__samples') }} as kept
    cross join range(7) as lags (n_days)
    inner join days on kept.stock = days.stock and kept.date - lags.n_days::int = days.date
    group by kept.sample_id, kept.date, kept.target_kg, kept.weight_kg
)

select
    samples.sample_id,
    samples.stock,
    samples.year,
    samples.month,
    weeks.day_of_year,
    stages.stage,
    weeks.target_kg_h / samples.measured_kg * case stages.stage
        when 'male' then samples.n_male
        when 'primiparous' then samples.n_primiparous
        when 'multiparous' then samples.n_multiparous
        else samples.n_spawner
    end as npue_n_h,
    weeks.vessels
from {{ ref('int_samples__staged') }} as samples
inner join weeks on samples.sample_id = weeks.sample_id
cross join (values ('male'), ('primiparous'), ('multiparous'), ('spawner')) as stages (stage)
-- Where females were not staged, a stage that was not seen is no zero.
where samples.is_sexed and (samples.is_staged or stages.stage = 'male') and npue_n_h is not null
