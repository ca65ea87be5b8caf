select * from {{ unpack(ref('int_ecosystem__recruitment'), 'models') }}
order by stock, model
