with predators as (
    select predator from {{ ref('int_ecosystem__stomachs') }}
    union
    select species as predator from {{ source('raw', 'predator_biomass') }}
),

groupings as (
    select
        species as predator,
        grouping,
        edges_cm
    from {{ source('settings', 'diet_classes') }}
    union all
    select
        predators.predator,
        'fine' as grouping,
        diet.default_edges_cm as edges_cm
    from predators
    cross join {{ source('settings', 'diet') }} as diet
    anti join {{ source('settings', 'diet_classes') }} as given
        on predators.predator = given.species and given.grouping = 'fine'
    union all
    select
        predator,
        'all' as grouping,
        [] as edges_cm
    from predators
),

classes as (
    select
        predator,
        grouping,
        unnest(list_prepend(null, edges_cm)) as length_min_cm,
        unnest(list_append(edges_cm, null)) as length_max_cm
    from groupings
)

select
    *,
    coalesce(
        format('{:g}-{:g}', length_min_cm, length_max_cm),
        format('<{:g}', length_max_cm),
        format('>={:g}', length_min_cm),
        'all'
    ) as length_class
from classes
