select * from {{ source('audit', 'load_warnings') }}
union all by name
select * from {{ ref('int_survey__warnings') }}
union all by name
select * from {{ ref('int_advice__warnings') }}
