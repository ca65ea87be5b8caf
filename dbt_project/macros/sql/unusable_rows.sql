{# The tows whose catch of a species is unknown, as a row of `catches_source` is rejected or joins no tow. Gives `tow_id`,
   `species`, which is null if it could not be read, the row's `file` and `line`, and the `rule` that excludes the tow.

   A row that names no known tow is matched by its place in its file, which lists tows in the order of their own file.
   Between the tows of the rows around it, one or two that lack its species are taken to be unknown and not empty. #}
{% macro tows_with_unusable_rows(tows_source, catches_source) -%}
    with tows as (
        select tow_id, {{ loose_id('tow_id') }} as loose_id, row_number() over (order by file, line) as place
        from {{ source('raw', tows_source) }}
    ),

    placed as (
        select catches.tow_id, catches.species, catches.file, catches.line, tows.place
        from {{ source('raw', catches_source) }} as catches inner join tows using (tow_id)
    ),

    unusable as (
        select tow_id, species, file, line, 'catch_row_rejected' as rule from {{ source('rejected', catches_source) }}
        union all
        select tow_id, species, file, line, 'catch_row_mismatched' as rule
        from {{ source('raw', catches_source) }} anti join tows using (tow_id)
    ),

    lost as (
        select *, tow_id is not null and count(distinct species) over (partition by file, tow_id) > 1 as is_whole_tow
        from unusable
        anti join tows on {{ loose_id('unusable.tow_id') }} = tows.loose_id
        anti join {{ source('rejected', tows_source) }} as rejected on unusable.tow_id = rejected.tow_id
    ),

    candidates as (
        select tows.tow_id, lost.species, lost.file, lost.line, lost.rule
        from lost
        asof left join placed as earlier on lost.file = earlier.file and lost.line > earlier.line
        asof left join placed as later on lost.file = later.file and lost.line < later.line
        inner join tows
            on tows.place between coalesce(earlier.place, later.place - 1) and coalesce(later.place, earlier.place + 1)
        where not exists (
            select 1 from placed
            where placed.tow_id = tows.tow_id
                and (lost.is_whole_tow or coalesce(placed.species = lost.species, {{ is_target('placed.species') }}))
        )
        qualify count(*) over (partition by lost.file, lost.line) <= 2
    )

    select tows.tow_id, unusable.species, unusable.file, unusable.line, unusable.rule
    from unusable inner join tows on {{ loose_id('unusable.tow_id') }} = tows.loose_id
    union all
    select * from candidates
{%- endmacro %}

{# For each stock and year, the percentage of the animals of `lengths_source` that were rejected, with a caveat if it is
   high. `parents` has the `stock` and `year` of each tow or sample, which `key` names. Only the rows that meet the
   condition `counts` are counted. #}
{% macro rejected_lengths(lengths_source, parents, key, counts='true') -%}
    select
        parents.stock,
        parents.year,
        100 * sum(if(animals.is_rejected, coalesce(animals.count, 1), 0)) / nullif(sum(coalesce(animals.count, 1)), 0)
            as share_pct,
        case when share_pct > {{ threshold('gap_pct') }} then {{ note('lengths_rejected', share_pct='round(share_pct)') }} end
            as caveats
    from (
        select {{ key }}, count, false as is_rejected from {{ source('raw', lengths_source) }} where {{ counts }}
        union all
        select {{ key }}, count, true as is_rejected from {{ source('rejected', lengths_source) }} where {{ counts }}
    ) as animals
    inner join {{ parents }} as parents using ({{ key }})
    group by parents.stock, parents.year
{%- endmacro %}
