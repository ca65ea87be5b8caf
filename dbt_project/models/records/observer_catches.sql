with tows as (
    select * from {{ ref('int_bycatch__tows') }}
    where exclusion is null
),

catches as (
    {% call summed_catches() %} -- noqa: LT02
        select tow_id, species, catch_kg, null as catch_n, file, line -- noqa: LT09
        from {{ source('raw', 'observer_catches') }}
        where not {{ is_total('species') }}
        union all
        select tow_id, species, null, null, file, line -- noqa: LT09, AL03
        from {{ source('rejected', 'observer_catches') }}
    {% endcall %}
),

recorded as (
    select distinct
        tows.year,
        catches.species
    from catches
    inner join tows on catches.tow_id = tows.tow_id
    where catches.catch_kg is not null
),

names as (
    select distinct species from recorded
),

judged as (
    select
        tows.*,
        names.species,
        coalesce(catches.catch_kg, 0) as zero_filled_kg,
        catches.n_rows,
        catches.file as catch_file,
        catches.line as catch_line,
        case
            when catches.n_rows > 0 and catches.catch_kg is null then 'catch_row_rejected'
            -- Some programmes list only the bycatch.
            when recorded.species is null and {{ is_target('names.species') }} then 'species_not_recorded'
        end as unknown_because
    from tows
    cross join names
    left join recorded on tows.year = recorded.year and names.species = recorded.species
    left join catches on tows.tow_id = catches.tow_id and names.species = catches.species
),

filled as (
    select
        tow_id,
        species,
        year,
        stock,
        case when unknown_because is null then zero_filled_kg end as catch_kg,
        case when unknown_because is null then zero_filled_kg end / duration_h as catch_kg_h,
        unknown_because as exclusion,
        coalesce(n_rows, 0) as n_rows,
        catch_file as file,
        catch_line as line
    from judged
)

{{ with_extras('filled', 'observer_catches') }}
