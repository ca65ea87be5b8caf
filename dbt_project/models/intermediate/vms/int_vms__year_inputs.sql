{% set of_every_year = [
    source('settings', 'vms'), source('settings', 'footprint'), source('raw', 'ports'), source('raw', 'areas'),
] %}

with tracks as (
    select
        year,
        sum(hash(int_vms__track_years::varchar)) as rows_hash
    from {{ ref('int_vms__track_years') }}
    group by year
),

logged as (
    select
        year(date) as year,
        sum(hash(hash(vessel_id, date))) as rows_hash
    from {{ ref('int_vms__logged_days') }}
    group by all
)

select
    tracks.year,
    hash([
        {% for relation in of_every_year %}
            (select sum(hash(whole_row::varchar)) from {{ relation }} as whole_row), -- noqa: AL05, RF02
        {% endfor %}
        tracks.rows_hash,
        logged.rows_hash
    ]::varchar) as inputs_hash
from tracks
left join logged on tracks.year = logged.year
