select
    classes.stock,
    classes.year,
    if(classes.stage = 'male', 'male', 'female') as sex,
    {% for season in ['', 'summer_'] %}
        {% set number = 'classes.' ~ season ~ 'catch_million' %}
        {{ ordered('sum', number ~ ' * (classes.length_mm + ' ~ half_class_mm() ~ ')') }}
        / nullif({{ ordered('sum', number) }}, 0) as {{ season }}mean_length_mm,
    {% endfor %}
    classes.n_vessels,
    {{ is_provisional('classes.year') }} as is_provisional
from {{ ref('catch_at_length') }} as classes
group by all
order by classes.stock, classes.year, sex
