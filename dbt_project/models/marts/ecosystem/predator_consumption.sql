with supplied as (
    select
        biomass.species as predator,
        biomass.year,
        classes.grouping,
        classes.length_class,
        classes.length_min_cm,
        {{ ordered('sum', 'biomass.biomass_t') }} as biomass_t,
        'supplied' as biomass_origin
    from {{ source('raw', 'predator_biomass') }} as biomass
    inner join {{ ref('int_ecosystem__diet_classes') }} as classes
        on
            biomass.species = classes.predator
            and classes.grouping = 'fine'
            and coalesce(biomass.length_cm >= classes.length_min_cm, true)
            and coalesce(biomass.length_cm < classes.length_max_cm, true)
    group by all
),

biomass as (
    select * from supplied
    union all by name
    select
        caught.species as predator,
        caught.year,
        'all' as grouping,
        'all' as length_class,
        {{ ordered('sum', 'caught.biomass_t') }} as biomass_t,
        'survey' as biomass_origin,
        count(caught.caveats) + count(caught.reason) > 0 as is_in_doubt
    from {{ ref('predator_catch') }} as caught
    anti join supplied on caught.species = supplied.predator and caught.year = supplied.year
    group by caught.species, caught.year
),

nearest as (
    select
        biomass.*,
        periods.period,
        greatest(periods.period_start - biomass.year, biomass.year - periods.period_end, 0) as years_away
    from biomass
    inner join {{ with_notes(ref('predator_diet')) }} as periods
        on biomass.predator = periods.predator and periods.grouping = 'all'
    semi join {{ source('settings', 'diet_rations') }} as rations on biomass.predator = rations.species
    qualify row_number() over (
        partition by biomass.predator, biomass.year, biomass.length_class order by years_away, periods.period_start
    ) = 1
)

select
    nearest.predator,
    nearest.year,
    nearest.length_class,
    nearest.length_min_cm,
    nearest.biomass_t,
    nearest.biomass_origin,
    nearest.period,
    coalesce(diet.n_stomachs, 0) as n_stomachs,
    diet.mass_contribution_pct,
    rations.q_b_per_yr,
    nearest.biomass_t * diet.mass_contribution_pct / 100 * rations.q_b_per_yr as consumption_t,
    case
        when rations.q_b_per_yr is null then {{ note('no_ration') }}
        when nearest.biomass_t is null then {{ note('no_predator_biomass') }}
        when diet.mass_contribution_pct is null then {{ note('no_weighed_prey') }}
    end as reason,
    {% call merge_notes() %}
        diet.caveats,
        case when nearest.years_away > 0 then {{ note('diet_borrowed') }} end,
        case when nearest.grouping = 'all' then {{ note('diet_of_all_lengths') }} end,
        case when nearest.is_in_doubt then {{ note('predator_biomass_in_doubt') }} end,
        case when (nearest.predator, nearest.year) in (
            select (lost.species, lost.year) from {{ source('rejected', 'predator_biomass') }} as lost
        ) then {{ as_findings(note('predator_biomass_rejected'), 'predator_biomass', year='nearest.year') }} end
    {% endcall %} as caveats,
    {{ is_provisional('nearest.year') }} as is_provisional
from nearest
left join {{ with_notes(ref('predator_diet')) }} as diet
    on
        nearest.predator = diet.predator and nearest.period = diet.period
        and nearest.grouping = diet.grouping and nearest.length_class = diet.length_class
asof left join {{ source('settings', 'diet_rations') }} as rations
    on nearest.predator = rations.species and nearest.year >= rations.from_year
order by nearest.predator, nearest.year, nearest.length_min_cm nulls first
