with used as (
    select * from {{ ref('int_findings__indices') }}
),

levels as (
    select * from used
    where value > 0
),

seams as (
    -- The years on each side of a change from supplied to computed NPUE, where no year has both.
    select
        own.stock,
        own.sex,
        own.origin,
        own.file,
        own.level
    from levels as own
    inner join levels as other
        on own.stock = other.stock and own.index = other.index and own.sex = other.sex and own.origin <> other.origin
    anti join used on own.stock = used.stock and own.index = used.index and used.splice_ratio is not null
    where own.index = 'npue' and abs(own.year - other.year) <= {{ threshold('nearest_years') }}
)

select
    'splice_has_step' as code,
    'supplied_indices' as source,
    stock,
    min(file) as file,
    count(supplied) as n_rows,
    100 as share_pct,
    splice_ratio as ratio
from used
where is_spliced and splice_ratio > 0 and abs(ln(splice_ratio)) > ln(1 + {{ threshold('supplied_pct') }} / 100)
group by stock, index, sex, splice_ratio
union all by name
select
    'splice_has_step' as code,
    'supplied_indices' as source,
    stock,
    min(file) filter (where origin = 'supplied') as file,
    100 as share_pct,
    exp(median(if(origin = 'computed', level, null)) - median(if(origin = 'supplied', level, null))) as ratio
from seams
group by stock, sex
having abs(ln(ratio)) > ln({{ threshold('outlier_factor') }})
