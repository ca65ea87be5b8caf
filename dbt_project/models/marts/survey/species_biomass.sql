{% set amounts = {
    'kg_km2': ('biomass_t', 'se_t', '1e3'),
    'n_km2': ('abundance_million', 'abundance_se_million', '1e6')
} %}

-- noqa: disable=LT02
with spreads as (
    select
        {% for name in amounts %}
            {{ ordered('avg', 'sd_' ~ name ~ ' / nullif(mean_' ~ name ~ ', 0)') }} as cv_{{ name }},
        {% endfor %}
        stock,
        species,
        year
    from {{ ref('int_survey__species_strata') }}
    group by all
),

strata as (
    select
        strata.*,
        {% for name in amounts %}
            -- One tow says nothing of spread, so it takes the CV of the stock's other strata.
            coalesce(
                strata.sd_{{ name }},
                spreads.cv_{{ name }} * strata.mean_{{ name }},
                if(strata.mean_{{ name }} = 0, 0, null)
            ) ^ 2 / nullif(strata.n_stations, 0) as variance_{{ name }},
        {% endfor %}
        strata.area_km2 * if(strata.is_target, survey.availability_factor, 1) as raised_km2
    from {{ ref('int_survey__species_strata') }} as strata
    inner join spreads on {{ same_year('strata', 'spreads') }} and strata.species = spreads.species
    cross join {{ source('settings', 'survey') }} as survey
),

sums as (
    select
        coalesce(strata.stock, 'total') as stock,
        strata.species,
        strata.year,
        sum(n_stations)::bigint as n_stations,
        {% for name, (total, se, per) in amounts.items() %}
            {{ ordered('sum', 'raised_km2 * mean_' ~ name) }} / {{ per }} as {{ total }},
            case
                when count(variance_{{ name }}) = count(mean_{{ name }})
                    then sqrt({{ ordered('sum', 'raised_km2 ^ 2 * variance_' ~ name) }}) / {{ per }}
            end as {{ se }},
        {% endfor %}
        100 * {{ ordered('sum', 'if(n_stations = 0, area_km2, 0)') }}
        / {{ ordered('sum', 'area_km2') }} as unsampled_pct,
        sum(n_unweighed) as n_unweighed,
        sum(n_uncounted) as n_uncounted,
        bool_or(strata.n_per_kg is not null) as is_counted,
        bool_or(is_other_gear) as is_other_gear,
        bool_or(is_target) as is_target
    from strata
    group by grouping sets ((strata.stock, strata.species, strata.year), (strata.species, strata.year))
),

-- noqa: enable=LT02
judged as (
    select
        sums.*,
        list_sort(list(sums.stock) filter (where sums.unsampled_pct > survey.unsampled_mark_pct) over gulf)
            as partly_unsampled
    from sums
    cross join {{ source('settings', 'survey') }} as survey
    window gulf as (partition by sums.species, sums.year)
),

doubts as (
    select
        places.*,
        {{ findings('survey', """(places.stock = 'total' and coalesce(finding.year = places.year, true) or """
            ~ is_about('places') ~ ") and (places.is_target or finding.source = 'survey_tows' or finding.code = 'all_species_jump')") }} as caveats,
        (
            select {{ distinct_notes('list(' ~ doubts_of('cells') ~ ')') }} from {{ ref('int_survey__cells') }} as cells
            where
                places.is_target and places.stock in (cells.stock, 'total') and places.year = cells.year
                and cells.coverage = 'core' and cells.sex = 'total'
        ) as of_the_tows
    from (select distinct stock, year, is_target from sums) as places -- noqa: LT09
)

select
    sums.stock,
    sums.species,
    sums.year,
    sums.n_stations,
    sums.biomass_t,
    sums.se_t,
    100 * sums.se_t / nullif(sums.biomass_t, 0) as cv_pct,
    case when sums.is_counted then sums.abundance_million end as abundance_million,
    case when sums.is_counted then sums.abundance_se_million end as abundance_se_million,
    sums.unsampled_pct,
    case
        when sums.n_stations > 0 then null
        when sums.n_unweighed > 0 then {{ note('species_not_weighed') }}
        else {{ note('no_usable_tow') }}
    end as reason,
    {% call merge_notes() %} -- noqa: LT02
        doubts.caveats,
        doubts.of_the_tows,
        case when sums.stock = 'total' and sums.n_stations > 0 and sums.unsampled_pct <= survey.unsampled_mark_pct
            then {{ note('parts_partly_unsampled', stocks='sums.partly_unsampled') }} end,
        case when sums.n_stations > 0 and sums.unsampled_pct > survey.unsampled_mark_pct
            then {{ note('unsampled_area_adds_nothing', area_pct='sums.unsampled_pct') }} end,
        case when sums.n_unweighed > 0 then {{ note('unweighed_tows_left_out', n_tows='sums.n_unweighed') }} end,
        case when sums.is_counted and sums.n_uncounted > 0
            then {{ note('counts_from_weights', n_tows='sums.n_uncounted') }} end,
        case when sums.n_stations > 0 and sums.se_t is null then {{ note('caught_in_lone_tows') }} end,
        case when sums.is_other_gear then {{ note('calibration_not_applied') }} end
    {% endcall %} as caveats,
    {{ is_provisional('sums.year') }} as is_provisional
from judged as sums
inner join doubts on {{ same_year('sums', 'doubts') }} and sums.is_target = doubts.is_target
cross join {{ source('settings', 'survey') }} as survey
order by sums.stock, sums.species, sums.year
