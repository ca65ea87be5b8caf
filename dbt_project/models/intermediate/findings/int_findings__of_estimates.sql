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
        caveat ->> 'source' as source,
        caveat ->> 'stock' as stock,
        (caveat ->> 'year')::bigint as year,
        [min(caveat ->> '$.notes[0]')] as notes,
        list(caveat order by caveat) as caveats
    from caveats
    where (caveat ->> 'code') in ('finding_to_review', 'finding_accepted')
    group by all
)

select
    found.*,
    'review' as severity,
    accepted.position as entry,
    accepted.reason as accepted_reason,
    accepted.position is null as needs_review
from found
left join {{ source('settings', 'accepted_findings') }} as accepted on {{ accepts('accepted', 'found') }}
qualify
    row_number() over (partition by found.code, found.source, found.stock, found.year order by accepted.position) = 1
