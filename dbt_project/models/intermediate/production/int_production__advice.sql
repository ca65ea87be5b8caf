select
    stock,
    unnest(['tac', 'harvest', 'rule_catch']) as name,
    indicator_year as year,
    unnest([previous_tac_t, projected_harvest_t, coalesce(tac_t, projected_harvest_t)]) as value,
    {{ open_findings('caveats') }} as findings
from {{ with_notes(ref('harvest_advice')) }}
where not is_provisional and (select production.enabled from {{ source('settings', 'production') }} as production)
