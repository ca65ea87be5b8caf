with supplied as (
    select
        stock,
        year,
        sex,
        'survey_biomass' as series,
        'supplied_biomass' as source,
        file,
        line
    from {{ own_series('supplied_biomass') }} as given
    where coverage = 'core'
    union all by name
    select
        stock,
        year,
        sex,
        unnest(['npue', 'abundance']) as series,
        'supplied_indices' as source,
        file,
        line
    from {{ own_series('supplied_indices') }} as given
    union all by name
    select
        stock,
        year,
        coalesce(sex, 'total') as sex,
        series,
        'supplied_series' as source,
        file,
        line
    from {{ own_series('supplied_series') }} as given
)

select
    parts.stock,
    parts.year,
    parts.index as series,
    parts.sex,
    parts.value,
    parts.origin,
    supplied.file,
    supplied.line,
    coalesce(supplied.source, case
        when parts.index = 'npue' then 'commercial_samples'
        when parts.index like '%cpue' then 'logbooks'
        when parts.index in ('abundance', 'survey_biomass', 'stratified_biomass') then 'survey_catches'
        else 'supplied_series'
    end) as source
from {{ ref('int_advice__parts') }} as parts
left join supplied
    on
        {{ same_year('parts', 'supplied') }} and parts.index = supplied.series and parts.sex = supplied.sex
        and parts.origin = 'supplied'
where parts.value is not null
