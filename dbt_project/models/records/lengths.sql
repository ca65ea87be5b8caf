with survey as (
    select
        'survey' as origin,
        tow_id,
        null::varchar as sample_id,
        year,
        stock,
        species,
        sex,
        stage,
        measured_length_mm as length_mm,
        count,
        weight_g,
        exclusion,
        file,
        line,
        chela_height_mm,
        abdomen_width_mm,
        shell_condition,
        subsample_factor
    from {{ ref('int_abundance__lengths') }}
),

commercial as (
    select
        'commercial' as origin,
        sample_id,
        year,
        stock,
        (select target.target_species from {{ source('settings', 'target_species') }} as target) as species,
        {{ sex_of('stage') }} as sex,
        stage,
        measured_length_mm as length_mm,
        count,
        subsample_factor,
        exclusion,
        file,
        line
    from {{ ref('int_samples__lengths') }}
),

observer as (
    select
        'observer' as origin,
        tow_id,
        year,
        stock,
        species,
        round(10 * length_cm, 9) as length_mm,
        count,
        exclusion,
        file,
        line
    from {{ ref('int_bycatch__lengths') }}
)

{{ with_extras('survey', 'survey_lengths') }}
union all by name
{{ with_extras('commercial', 'commercial_lengths') }}
union all by name
{{ with_extras('observer', 'observer_lengths') }}
