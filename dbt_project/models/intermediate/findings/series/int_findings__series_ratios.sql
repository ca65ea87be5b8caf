with npue as (
    select * from {{ ref('int_findings__indices') }}
    where index = 'npue' and origin = 'supplied'
),

cpue as (
    select * from {{ own_series('supplied_cpue') }} as series
),

caught as (
    select
        stock,
        year,
        if(stage = 'male', 'male', 'female') as sex,
        {{ ordered('sum', 'catch_million') }} as catch_million
    from {{ own_series('supplied_catch_numbers') }} as series
    where stage <> 'total'
    group by all
),

ratios as (
    -- NPUE is the number caught over the effort, which is the landing over the CPUE.
    select
        npue.stock,
        npue.year,
        npue.sex,
        npue.file,
        npue.value / nullif(1000 * caught.catch_million * cpue.cpue_std_kg_h / nullif(landed.landing_t, 0), 0) as value
    from npue
    inner join cpue on {{ same_year('npue', 'cpue') }}
    inner join caught on {{ same_year('npue', 'caught') }} and npue.sex = caught.sex
    inner join {{ own_series('official_landings') }} as landed on {{ same_year('npue', 'landed') }}
    union all
    -- The number of animals in a kilogram of the catch changes slowly.
    select
        npue.stock,
        npue.year,
        'total' as sex,
        min(npue.file) as file,
        {{ ordered('sum', 'npue.value') }} / nullif(min(cpue.cpue_std_kg_h), 0) as value
    from npue
    inner join cpue on {{ same_year('npue', 'cpue') }}
    group by npue.stock, npue.year
    having count(npue.value) = 2
),

odd_ratios as (
    select * from (
        {% call jumps(threshold('size_factor')) %} -- noqa: LT02
            select
                'npue_off_catch' as code,
                'supplied_indices' as source,
                'npue' as series,
                *
            from ratios
        {% endcall %}
    ) as spikes
    union all by name
    select * from (
        {% call compare() %} -- noqa: LT02
            {{ measure(
                'npue_off_catch', 'supplied_indices', 'ratios', 'value', part='sex', exponent=1, series="'npue'", sex='sex'
            ) }}
        {% endcall %}
    ) as shifts
),

supplied as (
    select * from {{ ref('int_findings__indices') }}
    -- A short number can be equal by chance.
    where supplied >= 1000 or supplied <> round(supplied, 2)
)

select * from odd_ratios -- noqa: AM07
-- The total adds nothing where a sex is named.
qualify sex is not null or count(sex) over (partition by stock, year) = 0
union all by name
select
    'copy_of_another_stock' as code,
    'supplied_indices' as source,
    own.stock,
    own.year,
    min(own.file) as file,
    count(*) as n_rows,
    100 as share_pct,
    other.stock as detail
from supplied as own
inner join supplied as other
    on
        own.year = other.year and own.index = other.index and own.sex = other.sex and own.supplied = other.supplied
        and own.stock <> other.stock
group by own.stock, own.year, other.stock
having n_rows >= 2
