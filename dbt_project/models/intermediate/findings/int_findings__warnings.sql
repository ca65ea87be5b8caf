{% set subjects = [
    'survey_animals', 'survey_catches', 'survey_gaps', 'survey_lengths', 'survey_measures', 'survey_places',
    'survey_years',
    'fishery_measures', 'fishery_places', 'fishery_records', 'samples_suspects', 'observers_suspects',
] %}
{% set keys = {
    'survey_tows': 'tow_id', 'survey_catches': 'tow_id, species', 'survey_lengths': 'tow_id, species',
    'logbooks': 'trip_id, date, species', 'dockside_weights': "trip_id, species, coalesce(slip_id, '')",
    'commercial_samples': 'sample_id, species', 'commercial_lengths': 'sample_id',
    'observer_catches': 'tow_id, species',
} %}

with suspects as (
    {{ all_suspects(subjects) }}
),

flagged as (
    select
        suspects.*,
        [json_object('code', suspects.code, 'ratio', {{ rounded('suspects.ratio') }})::varchar] as own_notes
    from suspects
    where
        suspects.line > 0
        -- Loading has flagged these.
        and not exists (
            select 1 from {{ source('audit', 'load_warnings') }} as loaded
            where loaded.file = suspects.file and loaded.line = suspects.line and loaded.source = suspects.source
        )
)

{% for name, key in keys.items() %}
    select
        flagged.source,
        flagged.file,
        flagged.line,
        concat_ws('|', {{ key }}) as row_key,
        null::varchar as column_name,
        null::varchar as value,
        flagged.code as rule,
        {{ problem_message('explained(flagged.own_notes, flagged.code, flagged.ratio, flagged.log_se)') }}
    from flagged
    inner join {{ source('raw', name) }} as given on flagged.file = given.file and flagged.line = given.line
    where flagged.source = '{{ name }}'
    {% if not loop.last %}union all{% endif %}
{% endfor %}
