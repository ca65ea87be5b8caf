with stages as (
    select
        stock,
        year,
        'survey' as basis,
        stage,
        abundance_million as amount,
        caveats,
        null::bigint as n_vessels
    from {{ with_notes(ref('survey_abundance_by_stage')) }}
    where coverage = 'core' and stage <> 'juvenile'
    union all
    select
        stock,
        year,
        'fishery' as basis,
        stage,
        npue_n_h as amount,
        caveats,
        n_vessels
    from {{ with_notes(ref('summer_npue')) }}
    where stage not in ('male', 'unsexed')
),

years as (
    select
        stock,
        year,
        basis,
        {{ ordered('sum', 'amount') }} as females,
        -- Females that were not staged are shared as the others are.
        max(amount) filter (where stage = 'multiparous')
        / nullif({{ ordered('sum', 'amount') }} filter (where stage <> 'female'), 0) as multiparous_share,
        count(amount) = count(*) and count(*) filter (where stage <> 'female') <> 1 as is_whole,
        max(caveats) as caveats,
        max(n_vessels) as n_vessels
    from stages
    group by all
),

ratios as (
    select
        years.stock,
        years.year,
        years.basis,
        case
            when years.is_whole and later.is_whole
                then later.females * later.multiparous_share / nullif(years.females, 0)
        end as survival_ratio,
        case when years.is_whole then 100 - 100 * years.multiparous_share end as primiparous_pct,
        least(years.n_vessels, later.n_vessels) as n_vessels,
        {{ distinct_notes('[years.caveats, later.caveats]') }} as caveats
    from years
    inner join years as later on years.stock = later.stock and years.basis = later.basis and years.year + 1 = later.year
)

select
    *,
    -ln(nullif(survival_ratio, 0)) as z_per_yr,
    case
        when survival_ratio is null then {{ note('females_unknown') }}
        when survival_ratio = 0 then {{ note('no_multiparous_female') }}
    end as reason,
    {{ is_provisional('year + 1') }} as is_provisional
from ratios
order by stock, basis, year
