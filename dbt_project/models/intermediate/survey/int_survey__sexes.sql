select unnest(['male', 'female', 'total']) as sex
union all
select code as sex from {{ source('settings', 'survey_categories') }}
