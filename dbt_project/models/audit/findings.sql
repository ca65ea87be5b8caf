with checked as (
    {% for subject in ['survey', 'lengths', 'fishery', 'samples', 'series', 'observers', 'positions'] %}
        select * from {{ ref('int_findings__' ~ subject) }}
        {% if not loop.last %}union all{% endif %}
    {% endfor %}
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
    select caveats from {{ with_notes(ref('harvest_advice')) }}
    qualify is_provisional or indicator_year = max(indicator_year) filter (where not is_provisional) over ()
),

explained as (
    select
        *,
        explained(notes, code, coalesce(ratio, 1)) as all_notes,
        coalesce(
            list_has_any(caveats, (select flatten(list(latest_advice.caveats)) from latest_advice)), false
        ) as bears_on_advice
    from found
)

select
    code,
    severity,
    source,
    file,
    stock,
    year,
    in_english(all_notes) as message,
    accepted_reason,
    n_rows,
    size,
    bears_on_advice,
    accepted_size,
    entry as accepted_entry,
    to_json(all_notes::json[])::varchar as notes
from explained
order by needs_review desc, bears_on_advice desc, year desc nulls first, source asc, code asc, stock asc
