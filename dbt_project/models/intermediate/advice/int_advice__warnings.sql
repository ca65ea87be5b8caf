select
    source,
    file,
    line,
    concat_ws('|', stock, year, sex) as row_key,
    column_name,
    value::varchar as value,
    'odd_in_its_series' as rule,
    {{ problem_message('oddity || ' ~ note('used_as_it_stands')) }}
from {{ ref('int_advice__odd_values') }}
where file is not null
