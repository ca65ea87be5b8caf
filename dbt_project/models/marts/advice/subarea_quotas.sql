with fixed as (
    select * from {{ source('settings', 'advice_subarea_shares') }}
),

shares as (
    select
        advice.*,
        biomass.subarea,
        biomass.share_pct,
        'biomass' as share_basis
    from {{ with_notes(ref('harvest_advice')) }} as advice
    inner join {{ ref('subarea_biomass') }} as biomass
        on
            advice.stock = biomass.stock and advice.indicator_year = biomass.year
            and biomass.sex = coalesce(nullif(advice.advice_index, 'main_indicator'), 'total')
    anti join fixed on advice.stock = fixed.stock
    union all
    select
        advice.*,
        fixed.subarea,
        fixed.share_pct,
        'fixed' as share_basis
    from {{ with_notes(ref('harvest_advice')) }} as advice
    inner join fixed on advice.stock = fixed.stock
)

select
    stock,
    subarea,
    harvest_year,
    share_pct,
    share_basis,
    projected_harvest_t * share_pct / 100 as projected_harvest_t,
    tac_t * share_pct / 100 as rule_tac_t,
    needs_review,
    case when share_pct is null then {{ note('no_subarea_share') }} else reason end as reason,
    caveats,
    is_provisional
from shares
order by stock, harvest_year, subarea
