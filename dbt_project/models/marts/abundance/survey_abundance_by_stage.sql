with parts as (
    select
        classes.stock,
        classes.year,
        classes.coverage,
        classes.sex,
        stages.stage,
        {{ ordered('sum', "if(
            if(stages.stage = 'juvenile', classes.length_mm < settings.juvenile_under_mm, classes.stage = stages.stage),
            classes.abundance_million, 0
        )") }} as abundance_million,
        {{ ordered('sum', "if(classes.stage = 'female', 0, classes.abundance_million)") }} as staged_million
    from {{ ref('int_abundance__at_length') }} as classes
    cross join (values ('juvenile'), ('primiparous'), ('multiparous')) as stages (stage)
    cross join {{ source('settings', 'lengths') }} as settings
    group by all
),

stages as (
    select
        sexes.stock,
        sexes.year,
        sexes.coverage,
        stages.stage,
        -- Females that were not staged are shared as the others are.
        if(
            sexes.abundance_million = 0, 0,
            sexes.abundance_million * parts.abundance_million / nullif(parts.staged_million, 0)
        ) as abundance_million,
        100 * parts.staged_million / nullif(sexes.abundance_million, 0) as staged_pct,
        coalesce(
            sexes.reason,
            case when sexes.abundance_million > 0 and parts.staged_million = 0 then {{ note('females_not_staged') }} end
        ) as reason,
        {% call merge_notes() %}
            sexes.caveats,
            case when parts.staged_million > 0
                and 100 * parts.staged_million < settings.staged_mark_pct * sexes.abundance_million
                then {{ note('many_females_not_staged') }} end
        {% endcall %} as caveats
    from {{ ref('int_abundance__by_sex') }} as sexes
    cross join {{ source('settings', 'lengths') }} as settings
    inner join (values ('juvenile'), ('primiparous'), ('multiparous')) as stages (stage)
        on sexes.sex = if(stages.stage = 'juvenile', 'male', 'female')
    left join parts on {{ same_cell('sexes', 'parts') }} and stages.stage = parts.stage
    where stages.stage <> 'juvenile' or settings.juvenile_under_mm is not null
),

supplied as (
    select * exclude (file, line, is_unusual) from {{ own_series('supplied_stage_abundance') }} as series
    where abundance_million is not null
),

merged as (
    {{ with_history('stages', 'supplied', 'stock, year, coverage, stage', 'staged_pct > 0', 'abundance') }}
)

{{ yearly_mart('merged', 'stock, year, coverage, stage') }}
