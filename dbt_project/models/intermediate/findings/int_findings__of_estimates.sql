{% set estimates = [
    ref('int_fishery__annual'), ref('int_fishery__landings'), ref('int_survey__biomass'), ref('int_abundance__by_sex'),
    ref('int_abundance__curves'), ref('int_samples__years'), ref('int_vms__years'), ref('int_developing__parameters'),
    with_notes(ref('bycatch')), with_notes(ref('bycatch_by_species')), with_notes(ref('conditioning')), with_notes(ref('quota_uptake')),
    with_notes(ref('predator_diet')), with_notes(ref('predator_consumption')), with_notes(ref('swept_area_strata')),
    ref('int_advice__parts'), '(select findings as caveats from ' ~ ref('int_production__series') ~ ')',
] %}

with caveats as (
    {% for relation in estimates %}
        select distinct unnest(caveats) as caveat from {{ relation }}
        {% if not loop.last %}union{% endif %}
    {% endfor %}
),

found as (
    select
        caveat ->> '$.notes[0]' ->> 'code' as code,
        null::varchar as about,
        caveat ->> 'source' as source,
        caveat ->> 'stock' as stock,
        (caveat ->> 'year')::bigint as year,
        [first(caveat ->> '$.notes[0]' order by size_of(caveat ->> '$.notes[0]').size desc, caveat asc)] as notes,
        list(caveat order by caveat) as caveats,
        bool_or((caveat ->> 'code') = 'finding_to_review') as needs_review
    from caveats
    where (caveat ->> 'code') in ('finding_to_review', 'finding_accepted')
    group by 1, 2, 3, 4, 5
)

select
    found.*,
    'review' as severity,
    size_of(found.notes[1]).size as size,
    size_of(found.notes[1]).unit as size_unit,
    accepted.position as entry,
    case
        when accepted.position is not null
            then coalesce(accepted.size, remembered.accepted_size, size_of(found.notes[1]).size)
    end as accepted_size,
    case when not found.needs_review then accepted.reason end as accepted_reason
from found
left join {{ source('settings', 'accepted_findings') }} as accepted on {{ accepts('accepted', 'found') }}
left join {{ source('audit', 'finding_sizes') }} as remembered on {{ same_finding('found', 'remembered') }}
qualify
    row_number() over (partition by found.code, found.source, found.stock, found.year order by accepted.position) = 1
