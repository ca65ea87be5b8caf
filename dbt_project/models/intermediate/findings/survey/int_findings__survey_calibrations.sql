with years as (
    select
        tows.stock,
        tows.year,
        mode(tows.file order by tows.file) as file,
        count(*) as n_rows,
        {{ ordered('avg', 'tows.density_kg_km2') }} as density_kg_km2,
        {{ ordered('avg', 'ln(coalesce(factors.factor, 1))') }} as log_factor
    from {{ ref('int_findings__tows') }} as tows
    left join {{ ref('int_survey__tow_factors') }} as factors
        on tows.tow_id = factors.tow_id and {{ is_target('factors.species') }}
    where tows.coverage = 'core' and tows.stock is not null
    group by tows.stock, tows.year
    having max(tows.density_kg_km2) > 0
),

steps as (
    select
        year,
        log_factor - lag(log_factor) over by_year as factor_step,
        median(ln(density_kg_km2)) over (by_year rows between current row and 2 following)
        - median(ln(density_kg_km2)) over (by_year rows between 3 preceding and 1 preceding) as step
    from years
    window by_year as (partition by stock order by year)
),

widest as (
    -- A calibration is there to close a step in the series. One that is upside down, or applied twice, opens a step.
    select
        year as step_year,
        median(step) as calibrated_step,
        median(step - factor_step) as raw_step
    from steps
    where abs(factor_step) > ln({{ threshold('size_factor') }})
    group by year
    having abs(calibrated_step) > greatest(ln({{ threshold('unit_factor') }}), 1.5 * abs(raw_step))
    order by abs(calibrated_step) desc, step_year asc
    limit 1
)

select
    'calibration_makes_step' as code,
    'survey_tows' as source,
    years.stock,
    years.year,
    years.file,
    years.n_rows,
    100 as share_pct,
    exp(years.log_factor) as ratio,
    widest.step_year::varchar as detail,
    1 / ratio - 1 as change, -- noqa: RF02
    'value' as evidence_kind,
    {{ yearly_points('years.density_kg_km2', '(partition by years.stock)') }} as evidence,
    years.density_kg_km2 as doubted
from years
cross join widest
qualify abs(years.log_factor) > ln({{ threshold('size_factor') }})
