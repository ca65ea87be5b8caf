with checked as (
    {{ findings_of(['survey', 'lengths', 'fishery', 'samples', 'series', 'advice', 'observers', 'positions']) }}
),

found as (
    select * from checked
    union all by name
    select * from {{ ref('int_findings__of_estimates') }} as own
    where not exists (
        select 1 from checked
        where list_has_any(own.caveats, checked.caveats)
    )
),

latest_advice as (
    select
        stock,
        indicator_year,
        caveats
    from {{ with_notes(ref('harvest_advice')) }}
    qualify is_provisional or indicator_year = max(indicator_year) filter (where not is_provisional) over ()
),

weighed as (
    select
        found.caveats,
        bool_or(effects.is_material) as is_material,
        bool_or(effects.is_material and latest_advice.stock is not null) as bears_on_advice,
        first(
            effects -- noqa: RF02
            order by
                effects.is_material desc, effects.stock is distinct from found.stock asc,
                abs(effects.change_pct) desc nulls last, effects.year desc, effects.stock asc
        ) as largest
    from found
    inner join {{ ref('int_advice__effects') }} as effects on list_contains(found.caveats, effects.caveat)
    left join latest_advice on effects.stock = latest_advice.stock and effects.year = latest_advice.indicator_year
    group by found.caveats
),

judged as (
    select
        found.* replace (case
            when weighed.is_material then 'review'
            -- A landing matters to its quota, whatever it does to the advice.
            when found.source in ('dockside_weights', 'official_landings') and found.factor is not null
                then found.severity
            when weighed.caveats is null then found.severity
            else 'note'
        end as severity),
        coalesce(weighed.bears_on_advice, list_has_any(found.caveats, (
            select flatten(list(latest_advice.caveats)) from latest_advice
        )), false) as bears_on_advice,
        weighed.largest.stock as effect_stock,
        round(case
            when weighed.caveats is not null then weighed.largest.change_pct
            when len(found.changes) > 0 then 100 * (found.factor - 1)
        end, 1) as change_pct,
        if(change_pct < 0, 'lower', 'raise') as direction,
        case
            when weighed.caveats is null
                then {{ note('would_change_estimate', direction='direction', change_pct='abs(change_pct)') }}
            when change_pct is null and weighed.is_material then {{ note('effect_unknown') }}
            when abs(change_pct) < 0.5 and not weighed.largest.changes_zone then {{ note('no_effect') }}
            else list_concat(
                {{ note(
                    'would_change_advice', direction='direction', stock='effect_stock', outcome='weighed.largest.outcome',
                    year="weighed.largest.year + (weighed.largest.outcome <> 'index')::int", change_pct='abs(change_pct)'
                ) }},
                case when weighed.largest.changes_zone then {{ note('would_change_zone') }} end
            )
        end as effect,
        case
            when found.source like 'commercial%' then 'sample'
            when found.source in ('logbooks', 'dockside_weights') then 'trip'
            else 'tow'
        end as row_kind,
        case
            when len(found.row_names) > 3
                then {{ note(
                    'largest_rows', kind='row_kind', names='found.row_names[:3]', n_names='len(found.row_names)'
                ) }}
            when len(found.row_names) > 0
                then {{ note('named_rows', kind='row_kind', names='found.row_names', n_names='len(found.row_names)') }}
        end as named_rows
    from found
    left join weighed on found.caveats = weighed.caveats
),

explained as (
    select
        judged.*,
        explained(flatten([judged.notes, judged.named_rows, judged.effect]), judged.code, judged.ratio, judged.log_se)
            as all_notes,
        stocks.name as stock_name
    from judged
    left join {{ source('settings', 'stocks') }} as stocks on judged.effect_stock = stocks.code
)

select
    code,
    severity,
    source,
    file,
    stock,
    year,
    in_english(list_transform(all_notes, lambda each_note: if(
        (each_note ->> 'code') = 'would_change_advice',
        json_merge_patch(each_note, json_object('stock', stock_name))::varchar, each_note
    ))) as message,
    accepted_reason,
    n_rows,
    size,
    bears_on_advice,
    accepted_size,
    entry as accepted_entry,
    to_json(all_notes::json[])::varchar as notes,
    abs(change_pct) as harvest_effect_pct,
    size_unit,
    about,
    row_names,
    also_found_by,
    case
        when evidence is not null
            then json_object('kind', evidence_kind, 'points', evidence, 'doubted', doubted)::varchar
    end as evidence
from explained
order by
    severity = 'review' and accepted_reason is null desc, harvest_effect_pct desc nulls last, year desc nulls first,
    source asc, code asc, about asc, stock asc
