with tows as (
    select
        *,
        male_kg + female_kg + unsexed_kg as catch_kg
    from {{ ref('int_survey__tows') }}
    where coalesce(exclusion, '') not in ('left_out', 'thin_year') and coalesce(coverage, 'core') = 'core'
),

usable as (
    select * from tows
    where exclusion is null
),

others as (
    select catches.* from {{ ref('stg_survey__catches') }} as catches
    where not {{ is_target('catches.species') }}
),

listed as (
    -- Only where files list every species is a tow with none odd.
    select usable.* from usable
    qualify
        avg(if(usable.has_catch_row, (usable.tow_id in (select others.tow_id from others))::int, null))
            over (partition by usable.year) > 0.9 -- noqa: LT02
),

good_ground as (
    -- The strata, or failing that the stocks, in which the species is nearly always caught.
    select * from usable
    qualify avg((catch_kg > 0)::int) over (partition by stock, stratum) > 0.8
),

sexed as (
    -- A small catch often has one sex.
    select * from usable
    where male_kg + female_kg > 0
    qualify catch_kg >= median(catch_kg) over (partition by stock, year)
),

counted as (
    select
        catches.stock,
        catches.year,
        catches.tow_id,
        min(catches.file) as file,
        if(count(catches.catch_n) = count(*), {{ ordered('sum', 'catches.catch_n') }}, null) as n_caught
    from {{ ref('int_findings__catches_by_sex') }} as catches
    where catches.catch_kg > 0
    group by all
),

sampled as (
    -- A small catch is measured whole. One that filled the sample is seldom just that size.
    select
        counted.*,
        lengths.n_measured
    from counted
    inner join {{ ref('int_findings__measured_tows') }} as lengths
        on counted.tow_id = lengths.tow_id and lengths.sex = 'total'
    where counted.n_caught is not null
    qualify lengths.n_measured >= 0.95 * median(lengths.n_measured) over (partition by counted.year)
),

stand_ins as (
    -- The heaviest species that is caught only where the target is not.
    select
        good_ground.year,
        others.species
    from others
    inner join good_ground on others.tow_id = good_ground.tow_id
    group by good_ground.year, others.species
    having max(good_ground.catch_kg) = 0 and count(distinct others.tow_id) >= 3
    qualify row_number() over (partition by good_ground.year order by count(*) desc, others.species) = 1
),

gaps as (
    {% call find_gaps() %} -- noqa: LT02
        {{ gap('tows_unusable', 'survey_tows', 'tows', 'exclusion is not null') }}
        union all
        {{ gap('target_missing', 'survey_catches', 'good_ground', 'catch_kg = 0', 'nearest_years') }}
        union all
        {{ gap('one_sex_missing', 'survey_catches', 'sexed', 'least(male_kg, female_kg) = 0') }}
        union all
        {{ gap('catches_uncounted', 'survey_catches', 'counted', 'n_caught is null', 'nearest_years') }}
        union all
        {{ gap('sample_not_raised', 'survey_catches', 'sampled', 'n_caught <= 1.02 * n_measured') }}
    {% endcall %}
)

select
    gaps.*,
    stand_ins.species as detail
from gaps
left join stand_ins on gaps.code = 'target_missing' and gaps.year = stand_ins.year
union all by name
select * from ({{ rows_where('tows_without_rows', 'survey_tows', 'listed', 'not has_catch_row', '1') }}) as blanks
-- A net does come up empty now and then.
qualify count(*) over (partition by year) >= 3
