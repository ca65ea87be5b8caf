with trips as (
    select
        trip_id,
        min(gear) as gear
    from {{ ref('stg_fishery__logbooks') }}
    group by trip_id
    having count(distinct gear) = 1
),

measured as (
    select
        sample_id,
        {{ ordered_sum('n_measured') }} as n_measured,
        {{ ordered_sum('n_in_sample * weight_g') }} as measured_g,
        count(weight_g) < count(*) as lacks_weights
    from {{ ref('int_samples__classes') }}
    group by sample_id
),

placed as (
    select
        samples.sample_id,
        samples.stock,
        samples.year,
        samples.month,
        -- The samples of one trip are not independent, so they are resampled together.
        coalesce('trip ' || samples.trip_id, 'sample ' || samples.sample_id) as trip,
        samples.target_kg,
        samples.weight_kg,
        measured.* exclude (sample_id), -- noqa: RF02
        {{ raising_stratum(
            'samples.month', 'coalesce(types.code, ' ~ plain_name('samples.gear') ~ ', trips.gear)', 'samples.stratum'
        ) }}
    from {{ ref('int_samples__samples') }} as samples
    left join measured on samples.sample_id = measured.sample_id
    left join trips on samples.trip_id = trips.trip_id
    left join {{ ref('stg_traps__types') }} as types on {{ plain_name('samples.gear') }} = types.plain_name
    where samples.exclusion is null
)

select
    *,
    dense_rank() over (order by stock, year, period, gear, stratum) as group_id
from placed
