with sums as (
    {{ trap_sums('stock, year') }}
),

corrections as (
    select
        stock,
        year,
        {{ ordered('sum', '(n_observations * coalesce(correction_cv_pct, 0) / 100) ^ 2') }}
        / sum(n_observations) ^ 2 as log_variance
    from {{ ref('int_traps__curves') }}
    group by stock, year
),

predictions as (
    select
        fits.stock,
        fits.year,
        fits.cpue,
        -- The model takes the soak correction as exact, though it is often the larger error.
        sqrt(fits.relative_se_ln ^ 2 + coalesce(corrections.log_variance, 0)) as se_ln,
        fits.cpue * sqrt(exp(se_ln ^ 2) - 1) as se,
        fits.cpue / exp(fits.t_score * se_ln) as low,
        fits.cpue * exp(fits.t_score * se_ln) as high,
        {{ ordered('avg', 'fits.cpue') }} over (partition by fits.stock) as mean_cpue
    from {{ unpack(ref('int_cpue__fits'), 'index') }} as fits
    inner join corrections on {{ same_year('fits', 'corrections') }}
),

curves as (
    select
        stock,
        year,
        nullif(flatten(list({{ prefix_notes('of_trap_type', 'caveats', gear='gear') }} order by gear)), []) as caveats
    from {{ ref('int_traps__curves') }}
    where caveats is not null
    group by stock, year
)

select
    annual.stock,
    annual.year,
    sums.* exclude (stock, year) replace ( -- noqa: RF02
        coalesce(sums.n_observations, 0) as n_observations, coalesce(sums.n_vessels, 0) as n_vessels
    ),
    predictions.cpue as standardized_kg_trap,
    predictions.cpue / predictions.mean_cpue as standardized_index,
    predictions.se / predictions.mean_cpue as standardized_se,
    predictions.low / predictions.mean_cpue as standardized_low,
    predictions.high / predictions.mean_cpue as standardized_high,
    annual.landing_t,
    case
        when predictions.cpue is not null then null
        when annual.n_observations = 0 then annual.reason
        when sums.year is null then {{ note('no_kept_haul') }}
        when fitted.year is null then {{ note('no_representative_haul') }}
        when models.reason is not null then models.reason
        else {{ note('year_confounded') }}
    end as reason,
    {% call merge_notes() %}
        annual.caveats,
        case when 100 * sums.catch_t < fishery.covered_mark_pct * annual.catch_t
            then {{ note('few_kept_hauls', share_pct='100 * sums.catch_t / annual.catch_t') }} end,
        case when models.family = 'lognormal' and sums.empty_pct > fishery.doubt_mark_pct
            then {{ note('empty_hauls', share_pct='sums.empty_pct') }} end,
        curves.caveats,
        models.caveats,
        case when predictions.cpue is not null and predictions.se is null
            then {{ note('one_vessel_no_interval') }} end,
        {{ findings_in_fit('annual') }}
    {% endcall %} as caveats,
    {{ is_provisional('annual.year') }} as is_provisional
from {{ ref('int_fishery__annual') }} as annual
inner join {{ source('settings', 'fishery') }} as fishery on fishery.method = 'trap'
left join sums on {{ same_year('annual', 'sums') }}
left join predictions on {{ same_year('annual', 'predictions') }}
left join curves on {{ same_year('annual', 'curves') }}
left join {{ ref('int_cpue__years') }} as fitted on {{ same_year('annual', 'fitted') }}
left join {{ unpack(ref('int_cpue__fits'), 'models') }} as models on annual.stock = models.stock
order by annual.stock, annual.year
