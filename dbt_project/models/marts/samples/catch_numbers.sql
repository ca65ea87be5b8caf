with computed as (
    select
        stock,
        year,
        stage,
        catch_million,
        n_vessels,
        reason,
        caveats
    from {{ ref('int_samples__stages') }}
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

{{ yearly_mart('series', 'stock, year, stage') }}
