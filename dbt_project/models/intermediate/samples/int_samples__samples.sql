with samples as (
    select
        samples.sample_id,
        min(samples.stock) as stock,
        min(samples.date) as date,
        coalesce(year(min(samples.date)), min(samples.year)) as year,
        month(min(samples.date)) as month,
        min(samples.trip_id) as trip_id,
        min(samples.gear) as gear,
        min(samples.stratum) as stratum,
        count(distinct samples.stock || coalesce(strftime(samples.date, ' %Y-%m'), ' ' || samples.year)) > 1
        or count(distinct samples.gear) > 1 or count(distinct samples.stratum) > 1 as is_inconsistent,
        bool_or({{ resembles_target('samples.species') }}) as is_misspelt,
        bool_or({{ is_target('samples.species') }} and samples.weight_kg is distinct from 0) as has_target,
        count(samples.weight_kg) = count(*) as is_weighed,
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
    samples.trip_id,
    samples.gear,
    samples.stratum,
    if(samples.is_weighed, samples.target_kg, null) as target_kg,
    if(samples.is_weighed, samples.weight_kg, null) as weight_kg,
    -- Each of these would give a wrong share of the target species.
    case
        when samples.sample_id in (select lost.sample_id from {{ source('rejected', 'commercial_samples') }} as lost)
            then 'sample_has_rejected_row'
        when {{ is_left_out('samples.sample_id', 'samples') }} then 'left_out'
        when samples.is_inconsistent then 'sample_has_several_stocks_or_months'
        when samples.is_misspelt then 'species_misspelt'
        when
            not samples.has_target
            and samples.sample_id in (select sizes.sample_id from {{ source('raw', 'commercial_lengths') }} as sizes)
            then 'measured_but_not_weighed'
        when samples.date is null and {{ is_raised_by(['month', 'quarter']) }} then 'sample_has_no_date'
    end as exclusion
from samples
