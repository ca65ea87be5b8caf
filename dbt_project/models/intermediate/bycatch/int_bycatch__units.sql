with listed as (
    select
        stock,
        upper(unnest(units)) as name,
        array_to_string(units, ' ') as cell
    from {{ source('settings', 'bycatch_cells') }}
)

select * from listed
union distinct
select * replace (upper(cell) as name) from listed
