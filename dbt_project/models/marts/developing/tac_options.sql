select
    tacs.*,
    case
        when count(tacs.tac_t) over unit = count(*) over unit then avg(tacs.tac_t order by tacs.option) over unit
    end as average_t,
    case
        when tacs.tac_t is not null then null
        when parameters.b0_t is null then {{ note('no_virgin_biomass') }}
        when parameters.m_per_yr is null then {{ note('no_natural_mortality') }}
        when parameters.ts_minus_tc_yr is null then {{ note('no_recruitment_age') }}
        else {{ note('target_out_of_reach') }}
    end as reason,
    parameters.caveats
from {{ unpack(ref('int_developing__options'), 'tacs') }} as tacs
inner join {{ with_notes(ref('tac_parameters')) }} as parameters
    on tacs.stock = parameters.stock and tacs.region is not distinct from parameters.region
window unit as (partition by tacs.stock, tacs.region)
order by tacs.stock, tacs.region, tacs.option
