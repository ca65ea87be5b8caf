with notes as (
    select
        stock,
        year,
        {{ distinct_notes('list(caveats)') }} as caveats
    from {{ ref('int_advice__parts') }}
    where not is_limit
    group by stock, year
),

weighed as (
    select
        stock,
        year,
        {% set code = """case
            when (caveat ->> 'code') = 'finding_accepted' then 'finding_accepted'
            when is_material then 'finding_to_review'
            else 'finding_noted'
        end""" %}
        list(replace(caveat, '{"code":"' || (caveat ->> 'code'), '{"code":"' || {{ code }})) as caveats
    from {{ ref('int_advice__effects') }}
    where is_own or is_material and (caveat ->> 'code') <> 'finding_accepted'
    group by stock, year
)

select
    notes.stock,
    notes.year,
    {{ distinct_notes("""[
        list_filter(notes.caveats, lambda each_note: not starts_with(each_note ->> 'code', 'finding_')), weighed.caveats
    ]""") }} as caveats
from notes
left join weighed on {{ same_year('notes', 'weighed') }}
