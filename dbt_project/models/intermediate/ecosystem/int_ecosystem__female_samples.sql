with days as (
    select
        sample_id,
        dayofyear(min(date)) as day_of_year
    from {{ source('raw', 'commercial_samples') }}
    group by sample_id
),

females as (
    select
        lengths.*,
        days.day_of_year
    from {{ ref('int_samples__lengths') }} as lengths
    inner join days on lengths.sample_id = days.sample_id
    where lengths.exclusion is null and lengths.stage not in ('male', 'unsexed') and lengths.count > 0
),

judged as (
    select
        females.*,
        if(females.day_of_year < settings.turning_day, 'hatching', 'spawning') as event,
        females.berried as is_with
    from females
    cross join {{ source('settings', 'reproduction') }} as settings
    union all
    select
        females.*,
        'maturation' as event,
        females.maturing as is_with
    from females
    inner join {{ source('settings', 'reproduction') }} as settings on females.day_of_year <= settings.last_maturing_day
    where females.berried is not true
)

select
    stock,
    year,
    event,
    day_of_year,
    sample_id,
    {{ ordered('sum', 'count') }} as n_females,
    {{ ordered('sum', 'count * is_with::int') }} as n_with
from judged
where is_with is not null
group by all
