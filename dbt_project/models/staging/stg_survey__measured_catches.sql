with animals as (
    select
        tow_id,
        species,
        sex,
        case when is_usable then weight_kg end as weight_kg,
        coalesce(count, 1) as count,
        file,
        line
    from {{ ref('stg_survey__animals') }}
    union all by name
    select
        lost.tow_id,
        target.target_species as species,
        coalesce(lost.count, 1) as count,
        lost.file,
        lost.line
    from {{ source('rejected', 'survey_lengths') }} as lost
    inner join {{ source('settings', 'target_species') }} as target
        on coalesce(lost.species, target.target_species) = target.target_species
),

sums as (
    select
        tow_id,
        species,
        sex,
        grouping(sex) = 1 as is_whole_tow,
        {{ ordered('sum', 'weight_kg') }} as catch_kg,
        {{ exact_sum('if(weight_kg is null, 0, count)') }} as catch_n,
        {{ exact_sum('if(weight_kg is null, count, 0)') }} as n_lost,
        min(file) as file,
        first(line order by file, line) as line
    from animals
    where (select settings.catch_from_lengths from {{ source('settings', 'animals') }} as settings)
    group by grouping sets ((tow_id, species, sex), (tow_id, species))
)

select
    *,
    -- One broken shell must not cost a tow, and a tow that has lost most of its animals must not pass for a small one.
    bool_or(is_whole_tow and n_lost > catch_n) over (partition by tow_id) as is_mostly_lost
from sums
where is_whole_tow or sex is not null
