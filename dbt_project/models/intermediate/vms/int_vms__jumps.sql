{% set neighbours = {'before_2': 'lag', 'before_1': 'lag', 'after_1': 'lead', 'after_2': 'lead'} %}

with positions as (
    select given.* from {{ source('raw', 'vms_positions') }} as given
    anti join {{ ref('int_vms__thinned') }} as thinned
        on given.vessel_id = thinned.vessel_id and given.time_utc = thinned.time_utc
),

tracks as (
    select
        {% for name, shift in neighbours.items() %}
            {% for column in ['time_utc', 'latitude_deg', 'longitude_deg'] %}
                {{ shift }}({{ column }}, {{ name[-1] }}) over track as {{ name }}_{{ column }},
            {% endfor %}
        {% endfor %}
        *
    from positions
    window track as (partition by vessel_id order by time_utc)
),

speeds as (
    select
        {% for name in neighbours %}
            abs(epoch_us(time_utc) - epoch_us({{ name }}_time_utc)) as {{ name }}_us,
            {{ speed_kn(distance_km('', name ~ '_'), name ~ '_us') }} as {{ name }}_kn,
        {% endfor %}
        *
    from tracks
    -- A quick sieve: no way is shorter than the great circle, and no degree is longer than 61 nautical miles.
    where
        false
        {% for name in ['before_1', 'after_1'] %}
            or 61 * (abs(latitude_deg - {{ name }}_latitude_deg) + abs(longitude_deg - {{ name }}_longitude_deg))
            > (select vms.impossible_speed_kn from {{ source('settings', 'vms') }} as vms)
            * abs(epoch_us(time_utc) - epoch_us({{ name }}_time_utc)) / 3.6e9
        {% endfor %}
),

suspects as (
    select
        speeds.*,
        least(speeds.before_1_kn, speeds.after_1_kn) > settings.impossible_speed_kn
        and speeds.before_1_kn + speeds.after_1_kn is not null as is_spike,
        -- Neighbours vote. One that is long before or after could be reached from anywhere, so it abstains.
        0
        {% for name in neighbours %}
            + case
                when speeds.{{ name }}_kn > settings.impossible_speed_kn then 1
                when speeds.{{ name }}_us <= 2 * 3.6e9 * settings.max_interval_h then -1
                else 0
            end
        {% endfor %} > 0 as is_outvoted
    from speeds
    cross join {{ source('settings', 'vms') }} as settings
    where greatest(speeds.before_1_kn, speeds.after_1_kn) > settings.impossible_speed_kn
)

select
    suspects.vessel_id,
    suspects.time_utc,
    suspects.after_1_time_utc as next_time_utc,
    suspects.after_1_us as next_us,
    greatest(suspects.before_1_kn, suspects.after_1_kn) as speed_kn
from suspects
left join suspects as previous
    on suspects.vessel_id = previous.vessel_id and suspects.before_1_time_utc = previous.time_utc
left join suspects as later on suspects.vessel_id = later.vessel_id and suspects.after_1_time_utc = later.time_utc
-- A sound position between two jumps looks like a spike too.
where suspects.is_outvoted or (suspects.is_spike and not previous.is_outvoted and not later.is_outvoted)
