with candidates as (
    select
        animals.tow_id,
        tows.stock,
        tows.year,
        animals.sex,
        categories.code as category,
        animals.length_mm,
        animals.file,
        animals.weight_kg * coalesce(sizes.factor, 1) as weight_kg,
        -- Null where the animal lacks what would decide.
        {{ is_of_size('animals.length_mm', 'categories') }}
        and (categories.mature is null or animals.is_mature = categories.mature)
        and (
            categories.shell_conditions is null or list_contains(categories.shell_conditions, animals.shell_condition)
        ) as is_member
    from {{ ref('stg_survey__animals') }} as animals
    inner join {{ ref('int_survey__tows') }} as tows on animals.tow_id = tows.tow_id
    inner join {{ source('settings', 'survey_categories') }} as categories on animals.sex = categories.sex
    left join {{ ref('int_survey__calibrations') }} as sizes
        on
            animals.tow_id = sizes.tow_id and animals.species = sizes.species and sizes.is_by_length
            and {{ is_of_size('animals.length_mm', 'sizes') }}
    where
        tows.exclusion is null and animals.is_usable and animals.weight_kg > 0
        and coalesce(
            categories.min_length_mm, categories.under_length_mm,
            categories.mature::int, len(categories.shell_conditions)
        ) is not null
),

classed as (
    select
        candidates.*,
        {{ length_class('candidates.length_mm', 'limits') }} as class_mm
    from candidates
    cross join {{ source('settings', 'lengths') }} as limits
),

shares as (
    select
        year,
        category,
        class_mm,
        {{ ordered('sum', 'weight_kg * is_member::int') }} / {{ ordered('sum', 'weight_kg') }} as share
    from classed
    where is_member is not null and (select how.unclassified = 'shared' from {{ source('settings', 'animals') }} as how)
    group by all
)

select
    classed.tow_id,
    classed.stock,
    classed.year,
    classed.sex,
    classed.category,
    min(classed.file) as file,
    count(*) filter (where classed.is_member is null) as n_unclassified,
    {{ ordered('sum', 'classed.weight_kg') }} as measured_kg,
    {{ ordered('sum', 'if(classed.is_member is null, classed.weight_kg, 0)') }} as unclassified_kg,
    {{ ordered('sum', 'if(classed.is_member is false, 0, classed.weight_kg)') }} as possible_kg,
    {{ ordered('sum', 'classed.weight_kg * coalesce(classed.is_member::int, shares.share, 0)') }} as member_kg
from classed
left join shares
    on classed.year = shares.year and classed.category = shares.category and classed.class_mm = shares.class_mm
group by all
