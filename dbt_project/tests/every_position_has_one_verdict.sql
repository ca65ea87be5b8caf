select
    (select count(*) from {{ source('raw', 'vms_positions') }}) as n_positions,
    (select count(*) from {{ ref('int_vms__intervals') }}
    )
    + (select count(*) from {{ ref('int_vms__jumps') }}
    ) as n_judged
where n_positions <> n_judged
