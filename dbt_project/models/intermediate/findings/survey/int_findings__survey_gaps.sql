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
    -- Names that are never in one tow with the target, though they are on the ground where it is nearly always caught.
    select others.species from others
    inner join usable on others.tow_id = usable.tow_id
    left join good_ground on others.tow_id = good_ground.tow_id
    group by others.species
    having max(usable.catch_kg) = 0 and count(distinct good_ground.tow_id) >= {{ threshold('odd_sd') }}
),

renamed as (
    select
        usable.stock,
        usable.year,
        min(others.file) as file,
        count(distinct others.tow_id) as n_rows,
        count(distinct usable.tow_id) as n_tows,
        min(others.species) as detail
    from usable
    left join others
        on usable.tow_id = others.tow_id and others.species in (select stand_ins.species from stand_ins)
    group by usable.stock, usable.year
    having n_rows > 0
),

numbered as (
    select
        *,
        count(*) filter (where catch_kg > 0) over (partition by year order by date, tow_id) as run_id
    from usable
),

empty_runs as (
    select
        year,
        run_id,
        count(*) as n_tows
    from numbered
    where catch_kg = 0
    group by year, run_id
),

longest_runs as (
    select
        year,
        max(n_tows) as n_tows
    from empty_runs
    group by year
),

in_long_runs as (
    -- Empty ground gives runs of empty tows every year. A far longer run is a leg whose catches were not delivered.
    select
        numbered.*,
        numbered.catch_kg = 0 and empty_runs.n_tows > greatest({{ threshold('outlier_factor') }} * (
            select quantile_cont(longest_runs.n_tows, 0.75) from longest_runs
            having count(*) >= 5
        ), 20) and (select count(distinct usable.year) from usable) >= 5 as is_in_run
    from numbered
    left join empty_runs on numbered.year = empty_runs.year and numbered.run_id = empty_runs.run_id
),

gaps as (
    {% call find_gaps() %} -- noqa: LT02
        {{ gap('tows_unusable', 'survey_tows', 'tows', 'exclusion is not null') }}
        union all
        {{ gap('target_missing', 'survey_catches', 'good_ground', 'catch_kg = 0', 'nearest_years', is_zero=true) }}
        union all
        {{ gap('one_sex_missing', 'survey_catches', 'sexed', 'least(male_kg, female_kg) = 0') }}
        union all
        {{ gap(
            'minutes_as_decimals', 'survey_tows', 'usable', 'greatest(abs(latitude_deg) % 1, abs(longitude_deg) % 1) < 0.6'
        ) }}
        union all
        {{ gap('sample_not_raised', 'survey_catches', 'sampled', 'n_caught <= 1.02 * n_measured') }}
    {% endcall %}
)

select * from gaps
union all by name
select
    'target_missing in a run' as code,
    'survey_catches' as source,
    stock,
    year,
    count(*) filter (where is_in_run) as n_rows,
    100 * n_rows / count(*) as share_pct,
    n_rows / nullif(count(*) - n_rows, 0) as change,
    {{ note('run_of_empty_tows', n_tows='count(*) filter (where is_in_run)') }} as notes
from in_long_runs
where stock is not null
group by stock, year
having n_rows > 0
union all by name
select
    'target_renamed' as code,
    'survey_catches' as source,
    * exclude (n_tows),
    100 * n_rows / n_tows as share_pct
from renamed
union all by name
select
    *,
    true as is_rough
from ({{ rows_where('tows_without_rows', 'survey_tows', 'listed', 'not has_catch_row', '1', 'share') }}) as blanks
-- A net does come up empty now and then.
qualify count(*) over (partition by year) >= 3
