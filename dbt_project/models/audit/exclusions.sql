-- A view runs in the reader's DuckDB, and 1.x cannot read back `if()`: views here and in staging use `case`.
{{ exclusions('landings', 'official_landings', ref('stg_fishery__official_landings')) }}
union all
{{ exclusions('survey', 'survey_tows', ref('int_survey__tows')) }}
union all
{{ exclusions('survey', 'survey_catches', ref('int_survey__catch_fates')) }}
union all
{{ exclusions('survey', 'survey_borrowed_tows', ref('int_survey__borrowings')) }}
{% for name in ['survey_strata', 'survey_grid'] %}
    union all
    {{ exclusions('survey', name, source('raw', name), "case when coverage is null then 'unknown_coverage' end") }}
{% endfor %}
