with computed as (
    select
        used.stock,
        used.year,
        {{ distinct_notes('list(offered.caveats)') }} as caveats
    from {{ ref('int_advice__indices') }} as used
    inner join {{ ref('int_advice__index_values') }} as offered
        on
            {{ same_year('used', 'offered') }} and used.index = offered.index and used.sex = offered.sex
            and used.origin = offered.origin
    where used.origin = 'computed'
    group by used.stock, used.year
)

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
        when status.main_indicator is null then {{ note('no_standardized_index') }}
        when status.zone is null then {{ note('no_reference_points') }}
    end as reason,
    {% call merge_notes() %}
        case
            when status.n_indices between 1 and status.n_expected - 1
                then {{ note('indices_missing', n_indices='status.n_indices', n_expected='status.n_expected') }}
        end,
        status.notes,
        findings.caveats,
        computed.caveats
    {% endcall %} as caveats,
    'main_indicator' as advice_index
from {{ ref('int_advice__status') }} as status
inner join {{ ref('int_advice__findings') }} as findings on {{ same_year('status', 'findings') }}
left join computed on {{ same_year('status', 'computed') }}
union all by name
select
    stock,
    year,
    biomass_t as main_indicator,
    zone,
    limit_t as lrp,
    upper_t as usr,
    (biomass_t is not null)::bigint as n_indices,
    {{ is_provisional('year') }} as is_provisional,
    coalesce(reason, zone_reason) as reason,
    caveats,
    category as advice_index,
    limit_biomass_t
from {{ ref('int_advice__biomass') }}
order by stock, year
