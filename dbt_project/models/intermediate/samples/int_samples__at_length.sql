with classes as (
    select
        pooled.*,
        {{ class_weight_g('curves', 'pooled.length_mm', 'int_samples__midpoints') }} as weight_g
    from {{ ref('int_samples__pooled') }} as pooled
    inner join {{ ref('int_abundance__curves') }} as curves on {{ same_year('pooled', 'curves') }}
),

monthly as (
    select
        classes.stock,
        classes.year,
        classes.stage,
        classes.length_mm,
        classes.weight_g,
        weighting.is_summer,
        -- Tonnes over grams give millions.
        classes.count * weighting.catch_t
        / {{ ordered('sum', 'classes.count * classes.weight_g') }} over month_of_catch as catch_million
    from {{ ref('int_samples__weighting') }} as weighting
    inner join classes on {{ same_year('weighting', 'classes') }} and weighting.sample_month = classes.month
    window month_of_catch as (partition by weighting.stock, weighting.year, weighting.month)
)

select
    stock,
    year,
    stage,
    length_mm,
    weight_g,
    {{ ordered('sum', 'catch_million') }} as catch_million,
    {{ ordered('sum', 'if(is_summer, catch_million, 0)') }} as summer_catch_million
from monthly
group by stock, year, stage, length_mm, weight_g
