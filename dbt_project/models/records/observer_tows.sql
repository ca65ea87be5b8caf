with tows as (
    select
        tow_id,
        vessel_id,
        trip_id,
        date,
        year,
        stock,
        cell,
        upper(nafo_unit) as nafo_unit,
        latitude_deg,
        longitude_deg,
        duration_h,
        exclusion,
        file,
        line
    from {{ ref('int_bycatch__tows') }}
)

{{ with_extras('tows', 'observer_tows') }}
order by file, line
