with status as (
    select * from {{ ref('int_advice__status') }}
),

parts as (
    select * from {{ ref('int_advice__parts') }}
),

checked as (
    {{ findings_of(['survey', 'lengths', 'fishery', 'samples', 'series', 'advice']) }}
),

borrowers as (
    select distinct
        nodes.stock,
        floor(nodes.x_km / 20) + east.step as x_cell,
        floor(nodes.y_km / 20) + north.step as y_cell
    from {{ ref('int_survey__nodes') }} as nodes
    cross join {{ source('settings', 'kriging') }} as kriging
    cross join range(-1, 2) as east (step)
    cross join range(-1, 2) as north (step)
    where
        kriging.as_published or not kriging.within_stock
        and nodes.stock not in (select small.stock from {{ source('settings', 'kriging_small_stocks') }} as small)
),

lent as (
    -- The stocks that are kriged partly from a finding's tows, because some of those lie by their grid.
    select distinct
        finding.caveats[1] as caveat,
        borrowers.stock,
        tows.year
    from checked as finding
    inner join {{ ref('int_findings__tows') }} as tows
        on finding.stock = tows.stock and coalesce(finding.year = tows.year, true)
    inner join borrowers on floor(tows.x_km / 20) = borrowers.x_cell and floor(tows.y_km / 20) = borrowers.y_cell
    where
        finding.severity = 'review' and finding.subject in ('survey', 'advice') and finding.source like 'survey%'
        and (finding.is_of_whole_year or coalesce(list_contains(finding.row_names, tows.tow_id), true))
),

reached as (
    select
        stock,
        year,
        index as series,
        sex,
        unnest(list_filter(caveats, lambda each_note: starts_with(each_note ->> 'code', 'finding_'))) as caveat
    from parts
    union
    select
        parts.stock,
        parts.year,
        parts.index as series,
        parts.sex,
        finding.caveats[1] as caveat
    from parts
    inner join checked as finding on finding.subject = 'advice'
    left join lent on finding.caveats[1] = lent.caveat and {{ same_year('parts', 'lent') }}
    where {{ is_about('parts') }} or lent.caveat is not null and parts.index in ('survey_biomass', 'abundance')
    union
    select
        status.stock,
        status.year,
        if(finding.subject = 'series' or finding.code = 'landing_off_tac', 'tac', 'missing') as series,
        'total' as sex,
        finding.caveats[1] as caveat
    from status
    cross join {{ source('settings', 'tac') }} as tac
    inner join checked as finding on {{ is_about('status') }}
    where case
        -- Under a TAC rule, the next TAC starts from this year's.
        when finding.subject = 'series' or finding.code = 'landing_off_tac'
            then finding.source = 'official_landings' and len(tac.decision_years) > 0
        -- An index that is missing brings no caveat, though a mistake may be why.
        else
            finding.subject <> 'advice' and finding.needs_review
            and status.n_indices between 1 and status.n_expected - 1
    end
)

-- A finding that an estimate raised about itself has no subject, and no known effect.
select
    reached.*,
    parts.origin,
    finding.subject,
    finding.changes,
    finding.factor,
    if(finding.is_of_whole_year, null, finding.n_rows) as n_rows,
    coalesce(finding.share_pct, 100) as share_pct,
    coalesce(finding.severity, 'review') = 'review' as is_serious,
    case
        when finding.subject is null
            then if(coalesce((reached.caveat ->> 'year') = reached.year::varchar, true), 'own', 'shared')
        when {{ is_about('reached') }} then 'own'
        when finding.subject = 'series' or finding.subject = 'lengths' and finding.stock = reached.stock then 'shared'
        when finding.subject = 'survey' and finding.stock = reached.stock and {{ is_borrowed_by('reached') }}
            then 'shared'
        when lent.caveat is not null then 'neighbour'
        else 'fit'
    end as route
from reached
left join checked as finding on reached.caveat = finding.caveats[1]
left join parts
    on {{ same_year('reached', 'parts') }} and reached.series = parts.index and reached.sex = parts.sex
left join lent on reached.caveat = lent.caveat and {{ same_year('reached', 'lent') }}
