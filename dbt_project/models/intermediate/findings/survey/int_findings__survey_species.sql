with catches as (
    select
        tows.year,
        tows.stratum,
        tows.stock,
        catches.tow_id,
        catches.species,
        min(catches.file) as file,
        ln({{ exact_sum('catches.catch_kg') }} / any_value(tows.swept_area_km2)) as level
    from {{ ref('stg_survey__catches') }} as catches
    inner join {{ ref('int_survey__tows') }} as tows on catches.tow_id = tows.tow_id
    where tows.exclusion is null and catches.catch_kg >= 0.001
    group by all
),

common as (
    select
        *,
        level - median(level) over (partition by species, coalesce(stratum, stock)) as departure
    from catches
    qualify 3 * count(*) over (partition by species) > count(distinct tow_id) over ()
),

tows as (
    select
        tow_id,
        year,
        min(file) as file,
        {{ ordered('avg', 'departure') }} as departure
    from common
    group by tow_id, year
    having count(*) >= 3
),

years as (
    select
        '' as stock,
        year,
        median(departure) as departure
    from tows
    group by year
),

usual as (
    select
        year,
        median(departure) as departure
    from ({{ other_years('years', 'stock') }}) as others
    group by year
    having count(*) >= 3
),

runs as (
    -- One species has good years and good grounds. All of them together, over a run of tows, hardly do.
    select
        given.stock,
        tows.year,
        tows.file,
        exp(median(tows.departure) over run - usual.departure) as ratio,
        given.biomass_share * (1 / ratio - 1) as change_of_tow, -- noqa: RF02
        count(*) over run = 11 and abs(ln(ratio)) > ln({{ threshold('counted_stocks_factor') }}) as is_odd -- noqa: RF02
    from tows
    inner join {{ ref('int_findings__tows') }} as given on tows.tow_id = given.tow_id
    inner join usual on tows.year = usual.year
    window run as (partition by tows.year order by given.date, tows.tow_id rows between 5 preceding and 5 following)
)

select
    'all_species_jump' as code,
    'survey_catches' as source,
    stock,
    year,
    min(file) filter (where is_odd) as file,
    count(*) filter (where is_odd) as n_rows,
    100 * n_rows / count(*) as share_pct,
    median(ratio) filter (where is_odd) as ratio,
    {{ ordered('sum', 'if(is_odd, change_of_tow, 0)') }} as change
from runs
where stock is not null
group by stock, year
having n_rows >= 3
-- A few runs that only just pass are chance.
qualify sum(n_rows) over (partition by year) > 5
