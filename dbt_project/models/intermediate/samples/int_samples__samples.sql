with samples as (
    select
        samples.sample_id,
        min(samples.stock) as stock,
        min(samples.date) as date,
        year(min(samples.date)) as year,
        month(min(samples.date)) as month,
        count(distinct samples.stock || strftime(samples.date, ' %Y-%m')) > 1 as is_inconsistent,
        bool_or({{ resembles_target('samples.species') }}) as is_misspelt,
        coalesce({{ ordered('sum', 'samples.weight_kg') }} filter (where {{ is_target('samples.species') }}), 0)
            as target_kg,
        {{ ordered('sum', 'samples.weight_kg') }} as weight_kg
    from {{ source('raw', 'commercial_samples') }} as samples
    where not {{ is_total('samples.species') }}
    group by samples.sample_id
)

select
    samples.sample_id,
    samples.stock,
    samples.date,
    samples.year,
    samples.month,
    samples.target_kg,
    samples.weight_kg,
    -- Each of these would give a wrong share of the target species.
    case
        when samples.sample_id in (select lost.sample_id from {{ source('rejected', 'commercial_samples') }} as lost)
            then 'sample_has_rejected_row'
        when {{ is_left_out('samples.sample_id', 'samples') }} then 'left_out'
        when samples.is_inconsistent then 'sample_has_several_stocks_or_months'
        when samples.is_misspelt then 'species_misspelt'
        when
            samples.target_kg = 0
            and samples.sample_id in (select sizes.sample_id from {{ source('raw', 'commercial_lengths') }} as sizes)
            then 'measured_but_not_weighed'
    end as exclusion
from samples
