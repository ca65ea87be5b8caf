select
    tow_id,
    date,
    coalesce(survey_year, year(date)) as year,
    {% for name in ['latitude_deg', 'longitude_deg'] %}
        case
            when end_latitude_deg + end_longitude_deg is null then {{ name }} else ({{ name }} + end_{{ name }}) / 2
        end as {{ name }},
    {% endfor %}
    survey_vessel,
    stratum,
    valid as is_valid,
    in_design as is_in_design,
    sorted as is_sorted,
    depth_m,
    bottom_temperature_c,
    oxygen_saturation_pct,
    coalesce(
        swept_area_km2,
        coalesce(distance_nmi, duration_min / 60 * speed_kn) * {{ km_per_nmi() }} * wing_spread_m / 1000
    ) as swept_area_km2,
    case
        when swept_area_km2 is not null then 'given'
        when distance_nmi is not null then 'distance'
        else 'duration_and_speed'
    end as swept_area_basis,
    is_unusual,
    file,
    line
from {{ source('raw', 'survey_tows') }}
