with used as (
    select * from {{ ref('int_findings__indices') }}
),

levels as (
    select * from used
    where value > 0
),

usual as (
    select
        stock,
        year,
        index,
        sex,
        median(level) as level
    from ({{ other_years('levels', 'stock, index, sex') }}) as others
    group by all
    having count(*) >= 3
),

heights as (
    select
        levels.stock,
        levels.year,
        levels.index,
        levels.origin,
        min(levels.file) as file,
        {{ ordered('avg', 'levels.level - usual.level') }} as height
    from levels
    inner join usual on {{ same_year('levels', 'usual') }} and levels.index = usual.index and levels.sex = usual.sex
    -- The survey's own tows are judged elsewhere.
    where levels.index = 'npue' or levels.origin = 'supplied'
    group by all
),

sex_ratios as (
    select
        stock,
        year,
        index,
        min(file) as file,
        exp(max(level) filter (where sex = 'male') - max(level) filter (where sex = 'female')) as males_a_female
    from levels
    where origin = 'supplied'
    group by stock, year, index
),

long_values as (
    -- One number of five digits is not repeated by chance.
    select
        stock,
        year,
        file,
        sex,
        biomass_t
    from {{ own_series('supplied_biomass') }} as supplied
    where
        coverage = 'core'
        and (biomass_t >= 10000 and biomass_t % 100 <> 0 or biomass_t >= 1000 and biomass_t % 1 <> 0)
),

supplied_values as (
    select * from used
    where supplied > 0
)

select * from (
    {% call compare() %}
        {{ measure(
            'index_jumps', 'supplied_indices', 'used', 'value', against='nearest_years',
            part='index || sex', year_factor='outlier_factor', exponent=1, series='index', sex='sex'
        ) }}
        union all
        {{ measure(
            'index_jumps', 'supplied_series', own_series('supplied_series'), 'value', against='nearest_years',
            part='series || sex', year_factor='outlier_factor', exponent=1, series='series', sex='sex'
        ) }}
        union all
        {{ measure(
            'sex_ratio_jumps', 'supplied_indices', 'sex_ratios', 'males_a_female', against='nearest_years',
            part='index', year_factor='spread_factor'
        ) }}
    {% endcall %}
) as odd
where file is not null
union all by name
{{ copied_years('supplied_indices', 'supplied_values', 'index, sex, supplied', min_rows=2) }}
union all by name
{{ copied_years('supplied_biomass', 'long_values', 'sex, biomass_t', min_rows=1) }}
union all by name
select
    'odd_in_its_series' as code,
    if(source <> 'computed', source, if(column_name = 'npue_n_h', 'commercial_samples', 'survey_catches')) as source,
    stock,
    year,
    file,
    1 as n_rows,
    100 as share_pct,
    value,
    replace(regexp_extract(column_name, '_(t|n_h|million)$', 1), 'n_h', 'an hour') as unit,
    regexp_extract(series, '\S+$') as series,
    nullif(sex, 'total') as sex,
    nearest / nullif(value, 0) - 1 as change,
    oddity as notes
from {{ ref('int_advice__odd_values') }} as odd_values
-- A mistake in the records is not told again by the index that is computed from them.
where
    odd_values.source <> 'computed' or not if(
        odd_values.column_name = 'npue_n_h',
        {{ is_explained_by('fishery', 'odd_values') }} or {{ is_explained_by('samples', 'odd_values') }},
        {{ is_explained_by('survey', 'odd_values') }} or {{ is_explained_by('lengths', 'odd_values') }}
    )
union all by name
select
    'all_stocks_jump' as code,
    if(origin = 'supplied', 'supplied_indices', 'commercial_samples') as source,
    year,
    min(file) filter (where origin = 'supplied') as file,
    100 as share_pct,
    exp(median(height)) as ratio,
    index as series,
    1 / ratio - 1 as change
from heights
group by year, index, origin
having
    count(*) >= 3 and abs(avg(sign(height))) = 1 and abs(ln(ratio))
    > ln(if(index = 'npue', {{ threshold('all_stocks_factor') }}, {{ threshold('counted_stocks_factor') }}))
