with logged as (
    select distinct vessel_id from {{ ref('int_vms__logged_days') }}
),

mismatched as (
    select
        tracks.*,
        min(logged.vessel_id) as likely_id
    from {{ ref('int_vms__vessel_years') }} as tracks
    inner join logged on {{ loose_id('tracks.vessel_id') }} = {{ loose_id('logged.vessel_id') }}
    where tracks.line is not null and tracks.vessel_id not in (select known.vessel_id from logged as known)
    group by all
)

{{ warnings(
    'vms_positions', ref('int_vms__flagged'), 'impossible_jump', "rule = 'impossible_jump'",
    'vessel_id, time_utc', 'latitude_deg, longitude_deg', "format('{}, {}', latitude_deg, longitude_deg)",
    note('impossible_jump', speed_kn='speed_kn')
) }}
union all
{{ warnings(
    'vms_positions', ref('int_vms__flagged'), 'impossible_speed', "rule = 'impossible_speed'",
    'vessel_id, time_utc', 'latitude_deg, longitude_deg', "format('{}, {}', latitude_deg, longitude_deg)",
    note('impossible_speed', speed_kn='speed_kn')
) }}
union all
{{ warnings(
    'vms_positions', 'mismatched', 'mismatched_id', 'true',
    'vessel_id', 'vessel_id', 'vessel_id',
    note('vessel_id_unlogged', likely_id='likely_id')
) }}
