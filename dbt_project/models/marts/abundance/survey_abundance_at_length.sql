with parts as (
    select
        stock,
        year,
        coverage,
        sex,
        stage,
        {{ reported_class('length_mm') }} as length_mm,
        {{ mean_weight_g('abundance_million') }} as weight_g,
        {{ ordered_sum('abundance_million') }} as abundance_million
    from {{ ref('int_abundance__at_length') }}
    group by all
)

select
    parts.*,
    {{ is_provisional('parts.year') }} as is_provisional,
    {{ doubts_of('whole') }} as caveats
from parts
left join {{ ref('int_abundance__by_sex') }} as whole on {{ same_cell('parts', 'whole') }}
order by parts.stock, parts.year, parts.coverage, parts.stage, parts.length_mm
