with unmatched as (
    select fixes.* from {{ source('raw', 'corrections') }} as fixes
    anti join {{ ref('corrections') }} as applied
        on fixes.file = applied.correction_file and fixes.line = applied.correction_line
)

select * from {{ source('audit', 'load_warnings') }}
union all by name
{{ warnings(
    'corrections', 'unmatched', 'unmatched_correction', 'true',
    'flagged.source, key, "column", coalesce(old_value, \'\')', 'key', 'key',
    "format('No row of {} has this key and any old value given, so nothing is corrected. '
    || 'Copy the key from row_key in the audit tables.', flagged.source)"
) }}
union all by name
select * from {{ ref('int_survey__warnings') }}
union all by name
select * from {{ ref('int_advice__warnings') }}
union all by name
select * from {{ ref('int_fishery__warnings') }}
union all by name
select * from {{ ref('int_samples__warnings') }}
union all by name
select * from {{ ref('int_abundance__warnings') }}
union all by name
select * from {{ ref('int_vms__warnings') }}
union all by name
select * from {{ ref('int_bycatch__warnings') }}
