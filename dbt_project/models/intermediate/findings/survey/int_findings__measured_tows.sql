select
    lengths.tow_id,
    coalesce(lengths.sex, 'total') as sex,
    {{ exact_sum('lengths.count') }} as n_measured,
    {{ exact_sum('lengths.count * curves.a * lengths.measured_length_mm ^ curves.b') }} as measured_g
from {{ ref('int_abundance__lengths') }} as lengths
left join {{ ref('int_abundance__curves') }} as curves on {{ same_year('lengths', 'curves') }}
where lengths.exclusion is null and lengths.count > 0
group by grouping sets ((lengths.tow_id, lengths.sex), (lengths.tow_id))
