{{ config(materialized='draft_view') }}

with weighed as (
    select
        stock,
        year,
        list(distinct length_mm) as classes_mm
    from {{ ref('int_samples__given_weights') }}
    group by stock, year
)

select
    lengths.sample_id,
    samples.stock,
    samples.year,
    samples.month,
    lengths.stage,
    lengths.length_mm as measured_length_mm,
    {{ length_class('lengths.length_mm', 'settings') }} as length_mm,
    lengths.count,
    lengths.subsample_factor,
    lengths.count * coalesce(lengths.subsample_factor, 1) as n_in_sample,
    lengths.berried,
    lengths.maturing,
    lengths.file,
    lengths.line,
    case
        when samples.sample_id is null then 'no_parent_sample'
        when samples.exclusion is not null then 'sample_excluded'
        when lengths.length_mm not between settings.min_length_mm and settings.max_length_mm then 'implausible_length'
        when lengths.count is null then 'count_unknown'
        when
            settings.unweighed_classes = 'left_out' and not list_contains(
                weighed.classes_mm, {{ reported_class(length_class('lengths.length_mm', 'settings')) }}
            )
            then 'class_not_weighed'
    end as exclusion
from {{ source('raw', 'commercial_lengths') }} as lengths
cross join {{ source('settings', 'lengths') }} as settings
left join {{ ref('int_samples__samples') }} as samples on lengths.sample_id = samples.sample_id
left join weighed on {{ same_year('samples', 'weighed') }}
