with cells as (
    select
        * exclude (vessels),
        100 * swept_area_km2 / area_km2 as intensity_pct,
        len(vessels) as n_vessels
    from {{ ref('int_vms__cells') }}
)

{{ yearly_mart('cells', 'year, south_deg, west_deg') }}
