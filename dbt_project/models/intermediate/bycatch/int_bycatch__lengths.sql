with lengths as (
    select
        lengths.*,
        {{ class_edge('lengths.length_cm', 'settings.length_class_cm') }} as class_cm,
        lengths.count * curves.a * lengths.length_cm ^ curves.b / 1000 as curve_kg
    from {{ source('raw', 'observer_lengths') }} as lengths
    cross join {{ source('settings', 'bycatch') }} as settings
    left join {{ source('settings', 'bycatch_curves') }} as curves on lengths.species = curves.species
),

samples as (
    select
        tow_id,
        species,
        {{ ordered('sum', 'curve_kg') }} as curve_kg,
        {{ ordered('sum', 'count * length_cm ^ 3') }} as cubed_cm3,
        count(count) = count(*) and sum(count) > 0 as is_counted
    from lengths
    group by tow_id, species
),

incomplete as (
    select distinct
        tow_id,
        species
    from {{ source('rejected', 'observer_lengths') }}
)

select
    lengths.* exclude (curve_kg), -- noqa: RF02
    tows.stock,
    tows.year,
    tows.vessel_id,
    cells.weighting_factor * catches.catch_kg as raised_kg,
    -- A weighed sample that lost a row would make its other animals too heavy.
    coalesce(if(incomplete.tow_id is null, catches.sample_kg, null), samples.curve_kg) as sample_kg,
    case
        when {{ is_target('lengths.species') }} then 'target_species'
        when tows.tow_id is null then 'no_parent_tow'
        when tows.exclusion is not null then 'tow_excluded'
        when coalesce(catches.catch_kg, 0) = 0 then 'no_catch'
        when not samples.is_counted then 'no_count'
        when catches.sample_kg > fishery.estimate_factor * catches.catch_kg then 'sample_over_catch'
        when 1000 * catches.sample_kg < settings.min_condition_g_cm3 * samples.cubed_cm3 then 'sample_too_light'
    end as exclusion
from lengths
cross join {{ source('settings', 'fishery') }} as fishery
cross join {{ source('settings', 'bycatch') }} as settings
inner join samples on lengths.tow_id = samples.tow_id and lengths.species = samples.species
left join incomplete on lengths.tow_id = incomplete.tow_id and lengths.species = incomplete.species
left join {{ ref('int_bycatch__tows') }} as tows on lengths.tow_id = tows.tow_id
left join {{ ref('int_bycatch__cells') }} as cells on {{ same_year('tows', 'cells') }} and tows.cell = cells.cell
left join {{ ref('int_bycatch__catches') }} as catches
    on lengths.tow_id = catches.tow_id and lengths.species = catches.species
