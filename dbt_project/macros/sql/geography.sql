{% macro km_per_nmi() %}1.852{% endmacro %}

{# The south or west edge of a position's square. Minutes are rounded first, as 49°20' is written 49.333333. #}
{% macro square_edge_deg(degrees, minutes) -%}
    floor(round({{ degrees }} * 60, 3) / {{ minutes }}) * {{ minutes }} / 60
{%- endmacro %}

{# The great-circle distance between two positions, on a sphere of the Earth's mean radius. Each argument is the prefix
   of a position's columns. #}
{% macro distance_km(one, other) -%}
    2 * 6371.0088 * asin(sqrt((
        sin(radians({{ one }}latitude_deg - {{ other }}latitude_deg) / 2) ^ 2
        + cos(radians({{ one }}latitude_deg)) * cos(radians({{ other }}latitude_deg))
        * sin(radians({{ one }}longitude_deg - {{ other }}longitude_deg) / 2) ^ 2
    ) * (1 - 1e-15)))
{%- endmacro %}

{# A speed in knots. It is rounded, so that a speed exactly on a limit is not put past it by its last digit. #}
{% macro speed_kn(distance_km, duration_us) -%}
    round({{ distance_km }} / {{ km_per_nmi() }} / ({{ duration_us }} / 3.6e9), 6)
{%- endmacro %}

{# The area of a square on the WGS 84 ellipsoid, from the radii of curvature in the middle of the square. #}
{% macro square_area_km2(south_deg, minutes) -%}
    {% set middle = "radians(" ~ south_deg ~ " + " ~ minutes ~ " / 120)" %}
    (6356.752314 * radians({{ minutes }} / 60) / (1 - 0.00669438 * sin({{ middle }}) ^ 2)) ^ 2 * cos({{ middle }})
{%- endmacro %}

{# The total duration, in hours, of the rows that meet the condition. It is summed in whole microseconds, so that it
   does not depend on the order of the rows. #}
{% macro hours(condition='true') -%}
    coalesce(sum(duration_us) filter (where {{ condition }}), 0) / 3.6e9
{%- endmacro %}
