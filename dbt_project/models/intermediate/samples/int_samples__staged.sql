{% set weight_g = class_weight_g('curves', 'lengths.length_mm', 'int_samples__midpoints') %}

select
    lengths.sample_id,
    lengths.stock,
    lengths.year,
    lengths.month,
    {{ ordered_sum('lengths.n_in_sample * ' ~ weight_g) }} / 1000 as measured_kg,
    {% for stage in ['male', 'primiparous', 'multiparous'] %}
        {{ ordered_sum("if(lengths.stage = '" ~ stage ~ "', lengths.n_in_sample, 0)") }} as n_{{ stage }},
    {% endfor %}
    {{ ordered_sum("if(lengths.stage = 'multiparous' or lengths.berried, lengths.n_in_sample, 0)") }} as n_spawner,
    bool_and(lengths.stage <> 'female') as is_staged,
    bool_and(lengths.stage <> 'unsexed') as is_sexed
from {{ ref('int_samples__lengths') }} as lengths
inner join {{ ref('int_abundance__curves') }} as curves on {{ same_year('lengths', 'curves') }}
where lengths.exclusion is null and lengths.count > 0
group by all
