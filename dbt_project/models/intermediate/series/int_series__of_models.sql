-- A run that has models of the workspace's own lists them in this variable. Their names are plain identifiers.
{% set models = var('series_models', {}) %}

with made as (
    select
        null::varchar as model,
        null::varchar as series,
        null::varchar as stock,
        null::bigint as year,
        null::varchar as sex,
        null::double as value,
        null::double as cv_pct
    where false
    {% for series, name in (models.items() if models is mapping else []) %}
        union all by name
        select
            '{{ name }}' as model,
            '{{ series }}' as series,
            columns('^(stock|year|sex|value|cv_pct)$')
        from {{ ref('local', name) }}
    {% endfor %}
),

typed as (
    select
        made.model,
        made.series,
        made.stock,
        made.year::bigint as year,
        coalesce(made.sex, 'total') as sex,
        made.value::double as value,
        made.cv_pct::double as cv_pct
    from made
    semi join {{ source('settings', 'extra_series') }} as declared on made.series = declared.code
),

checked as (
    select
        *,
        case
            when not coalesce(stock in (select stocks.code from {{ source('settings', 'stocks') }} as stocks), false)
                then 'a stock that is not a code of the setting `stocks`'
            when year is null or year not between 1900 and 2100 then 'a missing or impossible year'
            when sex not in (
                select unnest(['male', 'female', 'total'])
                union all
                select categories.code from {{ source('settings', 'survey_categories') }} as categories
            ) then 'a sex that is not male, female, total or a survey category'
            when count(*) over (partition by series, stock, year, sex) > 1
                then 'several rows for one stock, year and sex'
            when count(value) over (partition by series) = 0 then 'no value in a column named `value`'
            when least(value, cv_pct) < 0 or not isfinite(greatest(value, cv_pct))
                then 'a negative or infinite number, or NaN'
        end as fault
    from typed
)

select
    series,
    stock,
    year,
    sex,
    cv_pct,
    'model' as origin,
    case
        when fault is null then value
        else error(format(
            'Your model {} cannot give the series {}: it has {} (stock {}, year {})',
            model, series, fault, coalesce(stock, 'missing'), coalesce(year::varchar, 'missing')
        ))
    end as value
from checked
