with used as (
    select
        used.*,
        offered.caveats,
        if(variograms.origin = 'fitted', variograms.period_start, used.year) as period_start,
        if(variograms.origin = 'fitted', variograms.period_end, used.year) as period_end
    from {{ ref('int_series__indices') }} as used
    left join {{ ref('int_series__index_values') }} as offered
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
        count(distinct stock) over (partition by file) as n_stocks,
        count(distinct stock || year) over (partition by file) as n_stock_years
    from {{ ref('int_findings__series') }}
    where needs_review and source in ('supplied_indices', 'supplied_biomass') and stock is not null
)

select
    * exclude (index, period_start, period_end, caveats),
    index as series,
    {% call merge_notes() %} -- noqa: LT02
        caveats,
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
                    or (doubt.n_years >= 2 and doubt.n_stocks >= 2 and doubt.n_stock_years >= 3)
                -- If the tows are the account that is wrong, they reach the other stocks and their variograms.
                else doubt.code = 'two_accounts_differ' and doubt.source = 'supplied_biomass'
                    and used.index = 'abundance' and doubt.year between used.period_start and used.period_end
            end
        )
    {% endcall %} as caveats
from used
