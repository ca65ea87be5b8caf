select {{ habitat_columns('true') }}
from {{ unpack(ref('int_ecosystem__distribution'), 'total_habitat') }} as habitat
order by habitat.period_start, habitat.period_end, habitat.sex, habitat.percentile
