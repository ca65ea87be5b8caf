with weights as (
    select
        if(is_verified, 'dockside_weights', 'logbooks') as source,
        (select target.target_species from {{ source('settings', 'target_species') }} as target) as species,
        stock,
        year,
        coalesce(exclusion, 'observation') as fate,
        stock is not null as counts_in_landings,
        catch_kg as weight_kg,
        vessel_id
    from {{ ref('int_fishery__landed') }}
    {% for schema, fate in [('raw', 'other_species'), ('rejected', 'rejected')] %}
        union all
        select
            'dockside_weights' as source,
            species,
            stock,
            year(landing_date) as year,
            '{{ fate }}' as fate,
            false as counts_in_landings,
            landed_kg as weight_kg,
            {{ vessel_of('slips') }} as vessel_id
        from {{ source(schema, 'dockside_weights') }} as slips
        {% if schema == 'raw' %}where not {{ is_target('species') }}{% endif %}
    {% endfor %}
    union all by name
    select
        duplicates.source,
        duplicates.rule as fate,
        false as counts_in_landings,
        duplicates.weight_kg,
        (
            select min({{ vessel_of('slips') }}) from {{ source('raw', 'dockside_weights') }} as slips
            where slips.trip_id = split_part(duplicates.row_key, '|', 1)
        ) as vessel_id
    from {{ source('audit', 'duplicates') }} as duplicates
    where duplicates.source = 'dockside_weights'
)

select
    source,
    species,
    stock,
    year,
    fate,
    counts_in_landings,
    {{ ordered('sum', 'weight_kg') }} as weight_kg,
    count(*) as n_rows,
    count(*) - count(weight_kg) as n_rows_unweighed,
    count(distinct vessel_id) as n_vessels
from weights
group by all
order by all
