{% set columns = [
    ('supplied_indices', 'npue_n_h', 'sex', 'npue'), ('supplied_indices', 'abundance_million', 'sex', 'abundance'),
    ('official_landings', 'landing_t', 'null', 'landing'), ('official_landings', 'tac_t', 'null', 'tac'),
] %}

with given as (
    {% for source_name, column, sex, series in columns %}
        select
            '{{ source_name }}' as source,
            '{{ column }}' as column_name,
            file,
            line,
            stock,
            year,
            {{ sex }}::varchar as sex,
            concat_ws(' ', {{ sex }}, '{{ series }}') as series,
            {{ column }} as value
        from {{ source('raw', source_name) }}
        where {{ column }} is not null
        union all
    {% endfor %}
    select
        'supplied_series' as source,
        'value' as column_name,
        file,
        line,
        stock,
        year,
        sex,
        concat_ws(' ', sex, series) as series,
        value
    from {{ source('raw', 'supplied_series') }}
    where value is not null
    union all
    select
        'computed' as source,
        if(index = 'npue', 'npue_n_h', 'abundance_million') as column_name,
        null as file,
        null as line,
        stock,
        year,
        sex,
        concat_ws(' ', sex, index) as series,
        value
    from {{ ref('int_series__indices') }}
    where origin = 'computed'
),

compared as (
    select
        given.*,
        count(others.value) as n_others,
        min(others.value) as least_other,
        max(others.value) as greatest_other,
        list_median(arg_min(others.value, abs(others.year - given.year - 0.1), 4)) as nearest
    from given
    left join given as others
        on
            given.series = others.series and given.stock = others.stock
            and given.year <> others.year and others.value > 0
    group by all
)

select
    compared.*,
    case
        -- Landings and TACs do fall to nothing, and an index hardly ever does.
        when compared.sex is not null and compared.value = 0 then {{ note('value_is_zero', series='series') }}
        when compared.value in (9999, 99999, 999999) then {{ note('value_like_unknown', series='series') }}
        when compared.n_others < settings.odd_min_years then null
        when compared.value > settings.odd_factor * compared.greatest_other
            then {{ note('value_far_above', series='series') }}
        -- A survey can miss a small stock. `series_jumps` allows for that, in the light of the series' own spread.
        when compared.source = 'computed' and compared.column_name = 'abundance_million' then null
        when compared.sex is not null and compared.value * settings.odd_factor < compared.least_other
            then {{ note('value_far_below', series='series') }}
    end as oddity
from compared
cross join {{ source('settings', 'advice') }} as settings
where oddity is not null -- noqa: RF02
