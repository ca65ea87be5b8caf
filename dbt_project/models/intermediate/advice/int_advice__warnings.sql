select
    source,
    file,
    line,
    concat_ws('|', stock, year, sex) as row_key,
    column_name,
    value::varchar as value,
    'odd_in_its_series' as rule,
    format('It {}, and is used as it stands. Check it and its unit; leave it blank if unknown.', oddity) as message
from {{ ref('int_advice__odd_values') }}
where file is not null
