with sampled as (
    select
        group_id,
        stock,
        year,
        period,
        gear,
        stratum,
        {% for name in ['target_kg', 'weight_kg', 'measured_g', 'n_measured'] %}
            {{ ordered('sum', name) }} as {{ name }},
        {% endfor %}
        bool_or(lacks_weights) as lacks_weights
    from {{ ref('int_samples__placed') }}
    group by all
    having sum(n_measured) > 0
),

nearest as (
    select
        strata.*,
        sampled.* exclude (stock, year, period, gear, stratum), -- noqa: RF02
        sampled.period as sample_period,
        (strata.gear <> sampled.gear)::int + (strata.stratum <> sampled.stratum)::int as n_differences
    from {{ ref('int_samples__strata') }} as strata
    inner join sampled on {{ same_year('strata', 'sampled') }}
    -- Its own gear and stratum if they were sampled that year, then the nearest period, and the earlier on a tie.
    qualify rank() over (
        partition by strata.stratum_id order by n_differences, abs(sampled.period - strata.period), sampled.period
    ) = 1
)

select
    * exclude (target_kg, weight_kg, measured_g, n_measured),
    count(*) over used as n_groups,
    {{ ordered('sum', 'n_measured') }} over used as n_measured,
    -- Samples that were not weighed show no other species.
    coalesce({{ ordered('sum', 'target_kg') }} over used / nullif({{ ordered('sum', 'weight_kg') }} over used, 0), 1)
        as target_ratio,
    -- Tonnes over grams give millions.
    target_ratio / {{ ordered('sum', 'measured_g') }} over used as million_per_t
from nearest
window used as (partition by stratum_id)
