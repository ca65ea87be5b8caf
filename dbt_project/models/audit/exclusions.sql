{% set other_species = "case when not " ~ is_target('species') ~ " then 'other_species' end" %}
{% set other_series = "case when not " ~ is_own_series('species') ~ " then 'other_species' end" %}
{% set other_unit =
    "coalesce(" ~ other_series ~ ", case when not " ~ can_join_supplied_hours() ~ " then 'other_effort_unit' end)" %}
{% set sample_rows =
    source('raw', 'commercial_samples') ~ ' left join ' ~ ref('int_samples__samples') ~ ' using (sample_id)' %}
{% set total_or_excluded = "case when " ~ is_total('species') ~ " then 'total_row' else exclusion end" %}
{% set stomach_rows =
    source('raw', 'stomachs') ~ ' join ' ~ ref('int_ecosystem__stomachs') ~ ' using (stomach_id)' %}

-- A view runs in the reader's DuckDB, and 1.x cannot read back `if()`: views here and in staging use `case`.
{{ exclusions('landings', 'official_landings', ref('stg_fishery__official_landings')) }}
{% for name in series_sources() if name != 'official_landings' %}
    union all
    {{ exclusions(
        'supplied', name, source('raw', name),
        other_unit if name in ['supplied_cpue', 'supplied_catch_effort'] else other_series
    ) }}
{% endfor %}
union all
{{ exclusions('survey', 'survey_tows', ref('int_survey__tows')) }}
union all
{{ exclusions(
    'survey', 'survey_catches', ref('int_survey__catch_fates'), 'case when not is_from_lengths then exclusion end'
) }}
union all
{{ exclusions('survey', 'survey_borrowed_tows', ref('int_survey__borrowings')) }}
{% for name in ['survey_strata', 'survey_grid'] %}
    union all
    {{ exclusions('survey', name, source('raw', name), "case when coverage is null then 'unknown_coverage' end") }}
{% endfor %}
{% for name in ['logbooks', 'dockside_weights'] %}
    union all
    {{ exclusions('catch_effort', name, source('raw', name), other_species) }}
{% endfor %}
union all
{{ exclusions('catch_effort', 'logbooks', ref('logbook_catches')) }}
union all
{{ exclusions('catch_effort', 'dockside_weights', ref('int_fishery__unlogged')) }}
union all
{{ exclusions('standardized_cpue', 'logbooks', ref('logbook_catches'), 'cpue_exclusion') }}
union all
{{ exclusions('catch_numbers', 'commercial_samples', sample_rows, total_or_excluded) }}
union all
{{ exclusions('catch_numbers', 'commercial_lengths', ref('int_samples__lengths')) }}
union all
{{ exclusions('catch_numbers', 'commercial_weights', ref('stg_samples__weights')) }}
union all
{{ exclusions('catch_numbers', 'supplied_catch_numbers', ref('stg_samples__supplied_numbers')) }}
union all
{{ exclusions('survey_abundance', 'survey_lengths', ref('int_abundance__lengths')) }}
union all
{{ exclusions('weight_length', 'survey_lengths', ref('int_abundance__lengths'), 'weight_exclusion') }}
union all
{{ exclusions('footprint', 'vms_positions', ref('int_vms__intervals')) }}
union all
{{ exclusions('footprint', 'vms_positions', ref('int_vms__flagged')) }}
union all
{{ exclusions('footprint', 'vms_positions', ref('int_vms__thinned')) }}
union all
{{ exclusions('bycatch', 'observer_tows', ref('int_bycatch__tows')) }}
union all
{{ exclusions('bycatch', 'observer_catches', ref('int_bycatch__catch_fates')) }}
union all
{{ exclusions('bycatch', 'observer_lengths', ref('int_bycatch__lengths')) }}
union all
{{ exclusions('bycatch', 'fleet_effort', ref('int_bycatch__supplied_effort')) }}
union all
{{ exclusions('diet', 'stomachs', stomach_rows) }}
union all
select
    'developing' as analysis,
    source,
    file,
    line,
    exclusion as rule
from {{ ref('int_developing__fates') }}
where exclusion is not null
