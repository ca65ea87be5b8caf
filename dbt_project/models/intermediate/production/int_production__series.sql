with inputs as (
    select
        observed.stock,
        concat_ws(' ', observed.series, nullif(observed.sex, 'total')) as name,
        observed.year,
        observed.value,
        observed.cv_pct,
        list_concat(observed.caveats, observed.findings_if_read) as caveats
    from {{ ref('int_series__observed') }} as observed
    semi join {{ source('settings', 'production_indices') }} as wanted
        on
            coalesce(wanted.stock = observed.stock, true) and wanted.series = observed.series -- noqa: ST09
            and observed.sex = wanted.sex
    union all by name
    select
        stock,
        'landing' as name,
        year,
        landing_t as value,
        caveats
    from {{ with_notes(ref('landings')) }}
)

select
    inputs.* exclude (caveats), -- noqa: RF02
    {{ open_findings('inputs.caveats') }} as findings
from inputs
cross join {{ source('settings', 'production') }} as production
where
    production.enabled and inputs.value is not null and not {{ is_provisional('inputs.year') }}
    and inputs.year >= coalesce(production.first_year, inputs.year)
