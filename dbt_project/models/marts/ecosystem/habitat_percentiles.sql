select
    habitat.stock,
    {{ habitat_columns('coalesce(finding.stock = habitat.stock, true)') }}
from {{ unpack(ref('int_ecosystem__distribution'), 'habitat') }} as habitat
order by habitat.stock, habitat.period_start, habitat.period_end, habitat.sex, habitat.percentile
