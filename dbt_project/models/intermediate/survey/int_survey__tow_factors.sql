with calibrated as (
    select
        calibrations.tow_id,
        calibrations.species,
        tows.year,
        coalesce(any_value(calibrations.factor) filter (where not calibrations.is_by_length), 1) as factor,
        list_sort(
            list((calibrations.min_length_mm, calibrations.under_length_mm, calibrations.factor)::varchar)
            filter (where calibrations.is_by_length)
        ) as length_entries
    from {{ ref('int_survey__calibrations') }} as calibrations
    inner join {{ ref('stg_survey__tows') }} as tows on calibrations.tow_id = tows.tow_id
    group by all
),

animals as (
    select
        calibrated.*,
        nullif(lengths.stage, 'unsexed') = 'male' as is_male,
        lengths.count * coalesce(lengths.subsample_factor, 1) as count,
        -- Only relative weights matter here.
        lengths.count * coalesce(lengths.subsample_factor, 1)
        * lengths.length_mm ^ coalesce(if({{ is_target('lengths.species') }}, curve.weight_b, null), 3) as weight,
        coalesce(sizes.factor, 1) as own_factor
    from calibrated
    inner join {{ source('raw', 'survey_lengths') }} as lengths
        on calibrated.tow_id = lengths.tow_id and calibrated.species = lengths.species
    cross join {{ source('settings', 'animals') }} as curve
    cross join {{ source('settings', 'lengths') }} as limits
    left join {{ ref('int_survey__calibrations') }} as sizes
        on
            lengths.tow_id = sizes.tow_id and lengths.species = sizes.species and sizes.is_by_length
            and {{ is_of_size('lengths.length_mm', 'sizes') }}
    where
        calibrated.length_entries is not null and lengths.count > 0
        and (
            lengths.length_mm between limits.min_length_mm and limits.max_length_mm
            or not {{ is_target('lengths.species') }}
        )
),

{% set means = {
    'weight_factor': ('weight', 'true'), 'count_factor': ('count', 'true'),
    'male_factor': ('weight', 'is_male'), 'female_factor': ('weight', 'not is_male'),
} %}
means as (
    select
        tow_id,
        species,
        year,
        {% for name, (amount, condition) in means.items() %}
            {{ ordered('sum', amount ~ ' * own_factor') }} filter (where {{ condition }})
            / {{ ordered('sum', amount) }} filter (where {{ condition }}) as {{ name }},
        {% endfor %}
        length_entries
    from animals
    group by grouping sets ((tow_id, species, year, length_entries), (species, year, length_entries))
)

select
    calibrated.tow_id,
    calibrated.species,
    {% for name in means %}
        -- A tow with no lengths takes those of the year's other tows that have the same factors.
        if(
            calibrated.length_entries is null, 1, coalesce(own.{{ name }}, pooled.{{ name }}, pooled.weight_factor)
        ) as {{ name }},
    {% endfor %}
    calibrated.factor
from calibrated
left join means as own on calibrated.tow_id = own.tow_id and calibrated.species = own.species
left join means as pooled
    on
        pooled.tow_id is null and calibrated.species = pooled.species and calibrated.year = pooled.year
        and calibrated.length_entries = pooled.length_entries
