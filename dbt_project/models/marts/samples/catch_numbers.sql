with computed as (
    select
        stages.stock,
        stages.year,
        stages.stage,
        stages.catch_million,
        stages.n_vessels,
        stages.reason,
        stages.caveats,
        case when stages.reason is null then errors.se_million end as se_million
    from {{ ref('int_samples__stages') }} as stages
    left join {{ ref('int_samples__errors') }} as errors
        on {{ same_year('stages', 'errors') }} and stages.stage = errors.stage and errors.length_mm is null
),

supplied as (
    select
        stock,
        year,
        stage,
        catch_million,
        case when catch_million is null then {{ note('no_supplied_value') }} end as reason
    from {{ ref('stg_samples__supplied_numbers') }}
    where exclusion is null
),

series as (
    {{ with_history('computed', 'supplied', 'stock, year', 'reason is null', 'catch_numbers') }}
)

select
    * exclude (se_million),
    {{ is_provisional('year') }} as is_provisional,
    se_million
from series
order by stock, year, stage
