select * from {{ ref('int_survey__nodes') }}
where coverage = 'core'
union all
select * replace ('extended' as coverage) from {{ ref('int_survey__nodes') }} as nodes
where nodes.coverage is not null
