with tows as (
    select * from {{ ref('int_survey__tows') }}
    where exclusion is null
),

named as (
    select
        catches.tow_id,
        tows.year,
        catches.category,
        catches.sex,
        {{ ordered('sum', 'catches.catch_kg') }} as catch_kg
    from {{ ref('stg_survey__catches') }} as catches
    inner join tows on catches.tow_id = tows.tow_id
    where {{ is_target('catches.species') }} and catches.category is not null
    group by all
),

measured_years as (
    select
        members.year,
        members.category,
        members.sex,
        {{ ordered('sum', 'members.member_kg') }} / {{ ordered('sum', 'members.measured_kg') }} as share_of_sex
    from {{ ref('int_survey__members') }} as members
    anti join named on members.year = named.year and members.category = named.category
    group by all
    having 100 * {{ ordered('sum', 'members.unclassified_kg') }} <= {{ ordered('sum', 'members.possible_kg') }} * (
        select how.unclassified_null_pct from {{ source('settings', 'animals') }} as how
    )
),

weights as (
    select
        named.tow_id,
        named.category,
        named.catch_kg * if(
            named.sex = 'male',
            tows.male_by_length_kg / nullif(tows.male_kg, 0),
            tows.female_by_length_kg / nullif(tows.female_kg, 0)
        ) as catch_kg,
        false as is_assumed
    from named
    inner join tows on named.tow_id = tows.tow_id
    union all
    select
        tows.tow_id,
        measured_years.category,
        if(measured_years.sex = 'male', tows.male_by_length_kg, tows.female_by_length_kg)
        * coalesce(members.member_kg / members.measured_kg, measured_years.share_of_sex) as catch_kg,
        members.tow_id is null and if(measured_years.sex = 'male', tows.male_kg, tows.female_kg) > 0 as is_assumed
    from tows
    inner join measured_years on tows.year = measured_years.year
    left join {{ ref('int_survey__members') }} as members
        on tows.tow_id = members.tow_id and measured_years.category = members.category
)

select
    weights.tow_id,
    tows.stock,
    tows.year,
    weights.category,
    weights.is_assumed,
    -- Like a sex, it takes its share of the tow's unsexed catch.
    weights.catch_kg / nullif(tows.male_by_length_kg + tows.female_by_length_kg, 0) as share
from weights
inner join tows on weights.tow_id = tows.tow_id
