select * from {{ source('audit', 'load_warnings') }}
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
