with rules as (
    select * from {{ ref('int_advice__rules') }}
),

series as (
    select * from {{ ref('int_series__all') }}
),

weights as (
    select
        *,
        row_number() over () as position
    from {{ source('settings', 'indicator_indices') }}
),

wanted as (
    select
        rules.stock,
        rules.year,
        rules.scale,
        weights.*,
        false as is_limit
    from rules
    cross join weights
    where rules.series is null
    union all by name
    select
        stock,
        year,
        scale,
        series as index,
        unnest([sex, limit_sex]) as sex,
        unnest([1, null]) as weight,
        unnest([false, true]) as is_limit
    from rules
    where series is not null
),

years_with_data as (
    select distinct
        wanted.stock,
        wanted.year
    from wanted
    semi join series on {{ same_year('wanted', 'series') }} and wanted.index = series.series
)

select
    wanted.* exclude (scale), -- noqa: RF02
    wanted.scale = 'indicator' as is_relative,
    definitions.basis,
    series.value,
    case wanted.scale
        when 'indicator' then indices.standardized
        when 'biomass' then series.value
        when 'b_bmsy' then series.b_bmsy
    end as standardized,
    series.cv_pct,
    series.n_stations,
    series.origin,
    is_relative and series.is_spliced as is_spliced,
    series.splice_ratio,
    case when is_relative then indices.reference_note end as reference_note,
    is_relative and {{ is_in_reference_mean('wanted') }} as is_in_reference_mean,
    {% call merge_notes() %} -- noqa: LT02
        if(
            is_relative, {{ note('no_standardized_index') }},
            {{ note('no_biomass_of', category='wanted.sex', series='wanted.index') }}
        ),
        series.reason
    {% endcall %} as reason,
    {% call merge_notes() %} series.caveats, series.findings_if_read {% endcall %} as caveats
from wanted
inner join {{ source('settings', 'series') }} as definitions on wanted.index = definitions.code
left join series on {{ same_year('wanted', 'series') }} and wanted.index = series.series and wanted.sex = series.sex
left join {{ ref('int_advice__indices') }} as indices
    on {{ same_year('wanted', 'indices') }} and wanted.index = indices.index and wanted.sex = indices.sex
where
    wanted.sex is not null and (
        (wanted.stock, wanted.year) in (select (own.stock, own.year) from years_with_data as own)
        -- An indicator runs to the last year of any stock, so that a stock which is left behind shows as missing.
        or is_relative and wanted.year between (
            select min(own.year) from years_with_data as own
            where own.stock = wanted.stock
        ) and (select max(any_stock.year) from years_with_data as any_stock)
    )
