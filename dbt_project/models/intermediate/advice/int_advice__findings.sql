with used as (
    select
        used.stock,
        used.year,
        used.index,
        used.origin,
        offered.caveats,
        if(variograms.origin = 'fitted', variograms.period_start, used.year) as period_start,
        if(variograms.origin = 'fitted', variograms.period_end, used.year) as period_end,
        {{ is_in_reference_mean('used') }} as is_in_reference_mean
    from {{ ref('int_advice__indices') }} as used
    left join {{ ref('int_advice__index_values') }} as offered
        on
            {{ same_year('used', 'offered') }} and used.index = offered.index and used.sex = offered.sex
            and used.origin = offered.origin
    left join {{ ref('int_survey__variograms') }} as variograms
        on used.year = variograms.year and used.sex = variograms.sex
),

in_files as (
    select
        *,
        count(distinct year) over (partition by file, stock) as n_own_years,
        count(distinct year) over (partition by file) as n_years,
        count(distinct stock || year) over (partition by file) as n_stock_years
    from {{ ref('int_findings__series') }}
    where needs_review and source in ('supplied_indices', 'supplied_biomass') and stock is not null
),

judged as (
    select
        *,
        {% call merge_notes() %} -- noqa: LT02
            {{ findings('series', is_about('used') ~ """ and case finding.source
                when 'supplied_indices' then true
                when 'official_landings' then false
                when 'supplied_catch_effort' then used.index = 'npue' and used.origin = 'computed'
                when 'commercial_samples' then used.index = 'npue'
                when 'survey_catches' then used.index = 'abundance'
                when 'supplied_biomass' then used.index = 'abundance'
                    and (used.origin = 'computed' or finding.code = 'biomass_off_abundance')
                else finding.source in ('variograms', 'variogram_cutoffs', 'weight_length') and used.origin = 'computed'
            end""") }},
            (
                select {{ distinct_notes('list(doubt.caveats)') }} from in_files as doubt
                where case used.origin
                    -- A supplied series that is wrong in several years or places is not trusted in the others.
                    when 'supplied' then (doubt.n_own_years >= 2 and doubt.stock = used.stock)
                        or (doubt.n_years >= 2 and doubt.n_stock_years >= 3)
                    -- If the tows are the account that is wrong, they reach the other stocks and their variograms.
                    else doubt.code = 'two_accounts_differ' and doubt.source = 'supplied_biomass'
                        and used.index = 'abundance' and doubt.year between used.period_start and used.period_end
                end
            )
        {% endcall %} as series_caveats
    from used
),

reference_years as (
    select
        stock,
        {{ open_findings(distinct_notes('list(list_concat(caveats, series_caveats))')) }} as caveats
    from judged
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
        (
            select {{ distinct_notes('list(judged.series_caveats)') }} from judged
            where {{ same_year('judged', 'status') }}
        ),
        -- The next TAC starts from this year's.
        {{ findings('series', is_about('status') ~ " and finding.source = 'official_landings'") }},
        {{ findings('fishery', is_about('status') ~ " and finding.code = 'landing_off_tac'") }},
        -- An index that is missing brings no caveat, though a mistake may be why.
        case when status.n_indices between 1 and status.n_expected - 1 then {{ open_findings('lost.caveats') }} end,
        reference_years.caveats
    {% endcall %} as caveats
from {{ ref('int_advice__status') }} as status
inner join lost on {{ same_year('status', 'lost') }}
left join reference_years on status.stock = reference_years.stock
