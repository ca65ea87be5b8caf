with tows as (
    select
        tow_id,
        date,
        year,
        stock,
        stratum,
        coverage,
        latitude_deg,
        longitude_deg,
        depth_m,
        bottom_temperature_c,
        oxygen_saturation_pct,
        swept_area_km2,
        calibration_factor,
        exclusion,
        file,
        line
    from {{ ref('int_survey__tows') }}
)

{{ with_extras('tows', 'survey_tows') }}
order by file, line
