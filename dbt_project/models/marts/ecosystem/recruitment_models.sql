{{ unpack(ref('int_ecosystem__recruitment'), 'models') }}
order by 1, 2
