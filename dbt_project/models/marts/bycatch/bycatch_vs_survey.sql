with caught as (
    select
        year,
        species,
        if(count(bycatch_kg) = count(*), {{ ordered('sum', 'bycatch_kg') }} / 1000, null) as bycatch_t,
        {{ ordered('sum', 'bycatch_thousand') }} as counted_thousand,
        {{ ordered('sum', 'bycatch_kg') }} filter (where bycatch_thousand is not null) / 1000 as counted_t,
        100 * sum(n_tows) / nullif(sum(n_observed_tows), 0) as occurrence_pct,
        list(stock order by stock) filter (where bycatch_kg is null) as unknown_stocks,
        list(stock order by stock) filter (where caveats is not null) as marked_stocks,
        max(n_vessels) as n_vessels
    from {{ ref('bycatch_by_species') }}
    group by year, species
),

compared as (
    select
        caught.year,
        caught.species,
        caught.bycatch_t,
        -- A stock with no length sample takes the mean weight of the others.
        if(caught.bycatch_t = 0, 0, caught.counted_thousand * caught.bycatch_t / nullif(caught.counted_t, 0))
            as bycatch_thousand,
        caught.occurrence_pct,
        coalesce(supplied.survey_biomass_t, survey.survey_biomass_t) as survey_biomass_t,
        supplied.survey_thousand,
        case
            when supplied.survey_biomass_t is not null then 'supplied'
            when survey.survey_biomass_t is not null then 'computed'
        end as origin,
        caught.n_vessels,
        {{ note('stocks_without_estimate', stocks='caught.unknown_stocks') }} as reason,
        {% call merge_notes() %}
            case when origin = 'computed' then survey.caveats end,
            {{ note('stocks_with_caveats', stocks='caught.marked_stocks') }}
        {% endcall %} as caveats
    from caught
    left join
        {{ ref('int_bycatch__survey') }} as survey
        on caught.year = survey.year and caught.species = survey.species
    left join {{ source('raw', 'supplied_species_biomass') }} as supplied
        on caught.year = supplied.year and caught.species = supplied.species
)

select
    *,
    100 * bycatch_t / nullif(survey_biomass_t, 0) as ratio_biomass_pct,
    100 * bycatch_thousand / nullif(survey_thousand, 0) as ratio_number_pct,
    {{ is_provisional('year') }} as is_provisional
from compared
order by year, species
