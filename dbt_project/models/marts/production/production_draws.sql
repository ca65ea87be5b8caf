{% set names = [
    'r', 'k_t', 'msy_t', 'bmsy_t', 'hmsy', 'first_depletion', 'process_sd', 'q', 'extra_sd', 'biomass_t', 'b_bmsy',
    'h_hmsy',
] %}

with doubts as (
    {{ production_doubts() }}
)

select
    draws.stock,
    draws.index_name,
    generate_subscripts(draws.r, 1) as draw,
    draws.last_year,
    {% for name in names %}
        unnest(draws.{{ name }}) as {{ name }},
    {% endfor %}
    draws.is_accepted,
    doubts.findings is not null as needs_review
from {{ unpack(ref('int_production__fits'), 'draws') }} as draws
left join doubts on draws.stock = doubts.stock
order by draws.stock, draws.index_name, draw
