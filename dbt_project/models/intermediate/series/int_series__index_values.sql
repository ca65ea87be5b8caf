with offered as (
    select
        indices.stock,
        indices.index,
        indices.sex,
        indices.year,
        indices.origin,
        indices.value,
        -- Numbers are not kriged, so an abundance has the CV of its biomass.
        coalesce(indices.cv_pct, biomass.cv_pct) as cv_pct,
        null as caveats
    from {{ ref('stg_advice__supplied_indices') }} as indices
    left join {{ own_series('supplied_biomass') }} as biomass
        on
            {{ same_year('indices', 'biomass') }} and indices.sex = biomass.sex
            and indices.index = 'abundance' and biomass.coverage = 'core'

    union all
    select
        stages.stock,
        'npue' as index,
        {{ sex_of('stages.stage') }} as sex,
        stages.year,
        'computed' as origin,
        {{ ordered('sum', 'stages.npue_n_h') }} as value,
        if(stages.stage = 'male', errors.male_cv_pct, errors.female_cv_pct) as cv_pct,
        stages.npue_caveats as caveats
    from {{ ref('int_samples__stages') }} as stages
    left join {{ ref('int_risk__npue_errors') }} as errors on {{ same_year('stages', 'errors') }}
    where stages.npue_n_h is not null
    group by all

    union all
    select
        stock,
        'abundance' as index,
        sex,
        year,
        'computed' as origin,
        abundance_million as value,
        cv_pct,
        {% call merge_notes() %}
            caveats,
            case when coverage = 'extended' then {{ note('extended_area') }} end
        {% endcall %} as caveats
    from {{ ref('int_abundance__by_sex') }}
    where
        abundance_million is not null
        and coverage in (
            'core', (select indicator.survey_coverage from {{ source('settings', 'indicator') }} as indicator)
        )
    qualify coverage = max(coverage) over (partition by stock, year, sex)
)

select * from offered
where sex <> 'unsexed'
union all
-- Unsexed animals are no series of their own, but the sum of the sexes would lack them.
select
    stock,
    index,
    'total' as sex,
    year,
    origin,
    {{ ordered('sum', 'value') }} as value,
    case
        when count(cv_pct) = count(*)
            then {{ ordered('sum', 'cv_pct * value') }} / nullif({{ ordered('sum', 'value') }}, 0)
    end as cv_pct,
    any_value(caveats) filter (where sex = 'unsexed') as caveats
from offered
group by stock, index, year, origin
having bool_or(sex = 'unsexed')
