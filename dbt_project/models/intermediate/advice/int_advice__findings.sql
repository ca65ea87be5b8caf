with parts as (
    select
        stock,
        year,
        {{ distinct_notes('list(if(is_limit, ' ~ open_findings('caveats') ~ ', caveats))') }} as caveats
    from {{ ref('int_advice__parts') }}
    group by stock, year
),

reference_years as (
    select
        stock,
        {{ open_findings(distinct_notes('list(caveats)')) }} as caveats
    from {{ ref('int_advice__parts') }}
    where is_in_reference_mean
    group by stock
),

lost as (
    select
        status.stock,
        status.year,
        {% call merge_notes() %} -- noqa: LT02
            {{ findings('survey', is_about('status')) }},
            {{ findings('lengths', is_about('status')) }},
            {{ findings('fishery', is_about('status')) }},
            {{ findings('samples', is_about('status')) }}
        {% endcall %} as caveats
    from {{ ref('int_advice__status') }} as status
)

select
    status.stock,
    status.year,
    {% call merge_notes() %}
        parts.caveats,
        -- Under a TAC rule, the next TAC starts from this year's.
        case when len(tac.decision_years) > 0 then list_concat(
            {{ findings('series', is_about('status') ~ " and finding.source = 'official_landings'") }},
            {{ findings('fishery', is_about('status') ~ " and finding.code = 'landing_off_tac'") }}
        ) end,
        -- An index that is missing brings no caveat, though a mistake may be why.
        case when status.n_indices between 1 and status.n_expected - 1 then {{ open_findings('lost.caveats') }} end,
        reference_years.caveats
    {% endcall %} as caveats
from {{ ref('int_advice__status') }} as status
cross join {{ source('settings', 'tac') }} as tac
inner join parts on {{ same_year('status', 'parts') }}
inner join lost on {{ same_year('status', 'lost') }}
left join reference_years on status.stock = reference_years.stock
