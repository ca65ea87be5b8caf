with tows as (
    select * from {{ ref('int_survey__tows') }}
),

surveyed_stocks as (
    select stock from tows
    where stock is not null
    union
    select stock from {{ ref('int_survey__nodes') }}
    union
    select stock from {{ source('raw', 'survey_strata') }}
),

surveys as (
    select
        year,
        'core' as coverage
    from tows
    where exclusion is distinct from 'thin_year'
    union
    select
        year,
        coverage
    from {{ ref('int_survey__densities') }}
),

unrecorded_years as (
    select distinct year from tows
    where exclusion = 'species_not_recorded'
),

recorded_sexes as (
    select distinct
        tows.year,
        unnest(['total', catches.sex, catches.category]) as sex
    from {{ ref('stg_survey__catches') }} as catches
    inner join tows on catches.tow_id = tows.tow_id
    where {{ is_target('catches.species') }}
    union
    select
        year,
        category as sex
    from {{ ref('int_survey__categories') }}
),

classified as (
    select
        categories.stock,
        categories.year,
        categories.category,
        count(*) filter (where categories.is_assumed) as n_assumed,
        100 * {{ ordered('sum', 'members.unclassified_kg') }}
        / nullif({{ ordered('sum', 'members.possible_kg') }}, 0) as unclassified_pct
    from {{ ref('int_survey__categories') }} as categories
    left join {{ ref('int_survey__members') }} as members
        on categories.tow_id = members.tow_id and categories.category = members.category
    group by all
),

sampled as (
    select
        stock,
        year,
        coverage,
        count(*) as n_stations,
        count(*) filter (where is_borrowed) as n_borrowed,
        100 * {{ ordered('sum', 'unsexed_density_kg_km2') }}
        / nullif({{ ordered('sum', 'density_kg_km2') }}, 0) as unsexed_pct
    from {{ ref('int_survey__densities') }}
    where sex = 'total'
    group by stock, year, coverage
),

excluded as (
    select
        stock,
        year,
        exclusion,
        sum(count(*)) over (partition by stock, year)::bigint as n_tows
    from tows
    group by stock, year, exclusion
    qualify
        bool_and(exclusion is not null) over (partition by stock, year)
        and row_number() over (partition by stock, year order by count(*) desc, exclusion asc) = 1
),

cells as (
    select
        surveyed_stocks.stock,
        surveys.year,
        surveys.coverage,
        sexes.sex,
        coalesce(sampled.n_stations, 0) as n_stations,
        coalesce(sampled.n_borrowed, 0) as n_borrowed,
        excluded.n_tows as n_excluded,
        excluded.exclusion,
        surveyed_stocks.stock not in (
            select polygons.stock from {{ ref('int_geography__stock_polygons') }} as polygons
            union all
            select placed.stock from tows as placed
            where placed.stock is not null
        ) as lacks_polygon,
        sampled.unsexed_pct,
        doubts.caveats as doubts,
        classified.n_assumed,
        classified.unclassified_pct,
        unrecorded_years.year is not null as is_unrecorded,
        (surveyed_stocks.stock, surveys.year) in (
            select (tows.stock, tows.year) from tows
            where tows.exclusion = 'stock_not_recorded'
        ) as is_stock_unrecorded,
        (surveys.year, sexes.sex) not in (
            select (known.year, known.sex) from recorded_sexes as known
            where known.sex is not null
        ) as is_sex_unrecorded,
        sexes.sex <> 'total' and sampled.unsexed_pct > settings.unsexed_mark_pct as is_partly_unsexed,
        sexes.sex <> 'total' and sampled.unsexed_pct > settings.unsexed_null_pct as is_unsexed
    from surveyed_stocks
    cross join surveys
    cross join {{ ref('int_survey__sexes') }} as sexes
    cross join {{ source('settings', 'survey') }} as settings
    left join sampled
        on
            surveyed_stocks.stock = sampled.stock
            and surveys.year = sampled.year
            and surveys.coverage = sampled.coverage
    left join {{ ref('int_survey__doubts') }} as doubts
        on surveyed_stocks.stock = doubts.stock and surveys.year = doubts.year and surveys.coverage = doubts.coverage
    left join classified
        on
            surveyed_stocks.stock = classified.stock and surveys.year = classified.year
            and sexes.sex = classified.category
    left join excluded on surveyed_stocks.stock = excluded.stock and surveys.year = excluded.year
    left join unrecorded_years on surveys.year = unrecorded_years.year
)

select
    cells.stock,
    cells.year,
    cells.coverage,
    cells.sex,
    cells.n_stations,
    cells.n_borrowed,
    cells.unsexed_pct,
    coalesce(cells.is_unsexed, false) or cells.is_sex_unrecorded as is_unsexed,
    case
        when cells.is_unrecorded then {{ note('species_not_recorded') }}
        when cells.is_stock_unrecorded then {{ note('stock_not_recorded') }}
        when cells.n_stations = 0 and cells.lacks_polygon then {{ note('no_stock_polygon') }}
        when cells.n_stations = 0 and cells.n_excluded > 0
            then {{ note('no_usable_tow', n_tows='cells.n_excluded', exclusion='cells.exclusion') }}
        when cells.n_stations = 0 then {{ note('no_usable_tow') }}
        when cells.is_unsexed then {{ note('unsexed_density', density_pct='unsexed_pct') }}
        when cells.is_sex_unrecorded then {{ note('sex_not_recorded') }}
    end as reason,
    {% call merge_findings('survey_catches', 'cells') %}
        case
            when is_partly_unsexed and not is_unsexed
                then {{ note('unsexed_density', density_pct='unsexed_pct') }}
        end,
        case when n_stations > 0 and unsexed_pct is null then {{ note('stock_without_catch') }} end,
        case when n_assumed > 0 then {{ note('category_share_assumed', n_tows='n_assumed') }} end,
        case
            when unclassified_pct >= {{ threshold('note_pct') }}
                then {{ note('animals_not_classified', weight_pct='unclassified_pct', category='sex') }}
        end,
        doubts
    {% endcall %} as caveats
from cells
