with lines as (
    select
        sample_id,
        trip_id,
        date,
        file,
        line
    from {{ source('raw', 'commercial_samples') }}
    qualify row_number() over (partition by sample_id order by {{ is_target('species') }} desc, file asc, line asc) = 1
),

samples as (
    select
        samples.sample_id,
        lines.trip_id,
        lines.date,
        samples.year,
        samples.month,
        samples.stock,
        samples.gear,
        samples.stratum,
        samples.weight_kg,
        samples.target_kg,
        samples.exclusion,
        lines.file,
        lines.line
    from {{ ref('int_samples__samples') }} as samples
    inner join lines on samples.sample_id = lines.sample_id
)

{{ with_extras('samples', 'commercial_samples') }}
order by file, line
