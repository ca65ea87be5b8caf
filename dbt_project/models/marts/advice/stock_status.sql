select
    status.stock,
    status.year,
    status.main_indicator,
    status.zone,
    status.lrp,
    status.usr,
    status.n_indices,
    status.missing_indices,
    {{ is_provisional('status.year') }} as is_provisional,
    case
        when status.main_indicator is null then status.reason
        when status.limit_value is null then {{ note('no_zone_without', category='status.limit_sex') }}
        when status.zone is null then {{ note('no_reference_points') }}
    end as reason,
    {% call merge_notes() %}
        case
            when status.n_indices between 1 and status.n_expected - 1
                then {{ note('indices_missing', n_indices='status.n_indices', n_expected='status.n_expected') }}
        end,
        status.notes,
        findings.caveats
    {% endcall %} as caveats,
    coalesce(status.sex, 'main_indicator') as advice_index,
    status.limit_value * status.tonnes_per_unit as limit_biomass_t,
    coalesce(status.series, 'main_indicator') as advice_series,
    status.scale as advice_scale
from {{ ref('int_advice__status') }} as status
inner join {{ ref('int_advice__findings') }} as findings on {{ same_year('status', 'findings') }}
order by status.stock, status.year
