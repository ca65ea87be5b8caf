with flags as (
    select loaded.* from {{ source('audit', 'load_warnings') }} as loaded
    -- A position of another region's fishery is no mistake.
    anti join {{ ref('int_fishery__elsewhere') }} as elsewhere
        on loaded.rule = 'outside_region' and loaded.file = elsewhere.file and loaded.line = elsewhere.line
    union all by name
    select * from {{ ref('int_corrections__warnings') }}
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
    union all by name
    select * from {{ ref('int_findings__warnings') }}
)

select flags.* from flags
-- An answer in a workbook has confirmed that these rows are right.
anti join {{ source('audit', 'corrected_cells') }} as confirmed
    on
        flags.source = confirmed.source and flags.file = confirmed.file and flags.line = confirmed.line
        and flags.rule = confirmed.rule
