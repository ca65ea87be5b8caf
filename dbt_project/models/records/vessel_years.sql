with seen as (
    {% for name in ['trips', 'fishing_days', 'slips', 'observer_tows'] %}
        select distinct
            vessel_id,
            year
        from {{ ref(name) }}
        union
    {% endfor %}
    select distinct
        positions.vessel_id,
        year(dates.date) as year
    from {{ source('raw', 'vms_positions') }} as positions
    inner join {{ ref('int_vms__local_dates') }} as dates on epoch_us(positions.time_utc) // 900000000 = dates.quarter
),

sized as (
    select
        seen.vessel_id,
        seen.year,
        states.length_ft,
        states.power_hp,
        states.file,
        states.line
    from seen
    asof left join {{ ref('int_fishery__vessel_states') }} as states
        on seen.vessel_id = states.vessel_id and seen.year >= states.from_year
)

{{ with_extras('sized', 'vessels') }}
order by sized.vessel_id, sized.year
