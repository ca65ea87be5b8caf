with days as (
    select
        days.trip_id,
        days.vessel_id,
        days.date,
        days.year,
        days.stock,
        days.stock_basis,
        days.estimated_kg,
        days.catch_kg,
        days.catch_basis,
        days.effort_h,
        observations.observation_id,
        days.exclusion,
        observations.exclusion as cpue_exclusion,
        1 as n_vessels,
        days.file,
        days.line
    from {{ ref('int_fishery__days') }} as days
    left join {{ ref('int_cpue__observations') }} as observations on days.observation_id = observations.observation_id
)

{{ yearly_mart('days', 'file, line') }}
