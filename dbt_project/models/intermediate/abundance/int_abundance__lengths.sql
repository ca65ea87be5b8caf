{{ config(materialized='draft_view') }}

select
    lengths.tow_id,
    tows.stock,
    tows.year,
    lengths.stage,
    {{ sex_of('lengths.stage') }} as sex,
    lengths.length_mm as measured_length_mm,
    {{ length_class('lengths.length_mm', 'settings') }} as length_mm,
    lengths.count,
    lengths.subsample_factor,
    lengths.weight_g,
    lengths.chela_height_mm,
    lengths.abdomen_width_mm,
    lengths.shell_condition,
    lengths.species,
    lengths.file,
    lengths.line,
    case
        when not {{ is_target('lengths.species') }} then 'other_species'
        when tows.tow_id is null then 'no_parent_tow'
        when lengths.length_mm not between settings.min_length_mm and settings.max_length_mm then 'implausible_length'
        when lengths.count is null then 'count_unknown'
        when tows.exclusion is not null then 'tow_excluded'
    end as exclusion,
    case when lengths.weight_g > settings.max_weight_g then 'implausible_weight' end as weight_exclusion
from {{ source('raw', 'survey_lengths') }} as lengths
cross join {{ source('settings', 'lengths') }} as settings
left join {{ ref('int_survey__tows') }} as tows on lengths.tow_id = tows.tow_id
