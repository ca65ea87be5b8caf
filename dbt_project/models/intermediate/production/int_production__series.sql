with biomass as (
    select * from {{ with_notes(ref('survey_biomass')) }}
    where coverage = 'core'
),

offered as (
    select stock, year, 'survey_biomass' as series, sex, biomass_t as value, cv_pct, caveats from biomass -- noqa: LT09
    union all by name
    select
        indices.stock,
        indices.year,
        indices.index as series,
        indices.sex,
        indices.value,
        indices.standardized,
        indices.cv_pct,
        status.caveats
    from {{ ref('int_advice__indices') }} as indices
    left join {{ with_notes(ref('stock_status')) }} as status on {{ same_year('indices', 'status') }}
    {% for series, mart, value, se in [
        ('cpue', 'standardized_cpue', 'cpue_std_kg_h', 'cpue_std_se_kg_h'),
        ('nominal_cpue', 'annual_catch_effort', 'cpue_kg_h', 'null'),
        ('trap_cpue', 'trap_cpue', 'standardized_index', 'standardized_se'),
        ('landing', 'landings', 'landing_t', 'null'),
    ] %}
        union all by name
        select
            stock,
            year,
            '{{ series }}' as series,
            {{ value }} as value,
            100 * {{ se }} / nullif({{ value }}, 0) as cv_pct,
            caveats
        from {{ with_notes(ref(mart)) }}
    {% endfor %}
    union all by name
    select
        stock,
        indicator_year as year,
        unnest(['tac', 'rule_catch']) as series,
        unnest([previous_tac_t, coalesce(tac_t, projected_harvest_t)]) as value
    from {{ ref('harvest_advice') }}
),

wanted as (
    select stock, series, sex from {{ source('settings', 'production_indices') }} -- noqa: LT09
    union
    select null as stock, index as series, sex from {{ source('settings', 'indicator_indices') }} -- noqa: LT09
    union
    select stock, 'survey_biomass' as series, category as sex -- noqa: LT09
    from {{ source('settings', 'advice_biomass_rules') }}
    union
    select null as stock, unnest(['landing', 'tac', 'rule_catch']) as series, 'total' as sex -- noqa: LT09
)

select
    offered.stock,
    concat_ws(' ', offered.series, nullif(offered.sex, 'total')) as name,
    offered.year,
    offered.value,
    offered.standardized,
    offered.cv_pct,
    {{ open_findings('offered.caveats') }} as findings
from offered
cross join {{ source('settings', 'production') }} as production
where
    production.enabled and offered.value is not null and not {{ is_provisional('offered.year') }}
    and offered.year >= coalesce(production.first_year, offered.year)
    and exists (
        select 1 from wanted
        where
            coalesce(wanted.stock = offered.stock, true) and wanted.series = offered.series
            and wanted.sex = coalesce(offered.sex, 'total')
    )
