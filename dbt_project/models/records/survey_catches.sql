with tows as (
    select * from {{ ref('int_survey__tows') }}
    where {{ knows_other_species('exclusion') }}
),

catches as (
    {% call summed_catches() %} -- noqa: LT02
        select tow_id, species, catch_kg, catch_n, file, line from {{ ref('stg_survey__catches') }} -- noqa: LT09
        union all
        select tow_id, species, null, null, file, line from {{ ref('int_survey__unknown_catches') }} -- noqa: LT09, AL03
    {% endcall %}
),

recorded as (
    select distinct
        tows.year,
        catches.species
    from {{ ref('stg_survey__catches') }} as catches
    inner join tows on catches.tow_id = tows.tow_id
),

names as (
    select
        species,
        {{ is_target('species') }} as is_target
    from recorded
    group by species
),

judged as (
    select
        tows.*,
        names.*,
        coalesce(catches.catch_kg, 0) as zero_filled_kg,
        catches.catch_n,
        catches.n_rows,
        case
            when names.is_target then tows.calibration_factor
            when factors.tow_id is null then 1
            else factors.factor * factors.weight_factor
        end as own_factor,
        catches.file as catch_file,
        catches.line as catch_line,
        case
            when names.is_target then tows.exclusion
            -- A whole year without a species means that it was not recorded, not that it was gone.
            when recorded.species is null then 'species_not_recorded'
            when catches.n_rows > 0 and catches.catch_kg is null then 'catch_not_weighed'
            when own_factor is null then 'catch_not_calibrated'
        end as unknown_because
    from tows
    cross join names
    left join recorded on tows.year = recorded.year and names.species = recorded.species
    left join catches on tows.tow_id = catches.tow_id and names.species = catches.species
    left join {{ ref('int_survey__tow_factors') }} as factors
        on tows.tow_id = factors.tow_id and names.species = factors.species
),

filled as (
    select
        tow_id,
        species,
        year,
        stock,
        coverage,
        case when unknown_because is null then zero_filled_kg end as catch_kg,
        case when n_rows > 0 then catch_n when unknown_because is null then 0 end as catch_n,
        own_factor * case when unknown_because is null then zero_filled_kg end / swept_area_km2 as density_kg_km2,
        unknown_because as exclusion,
        coalesce(n_rows, 0) as n_rows,
        catch_file as file,
        catch_line as line
    from judged
)

{{ with_extras('filled', 'survey_catches') }}
