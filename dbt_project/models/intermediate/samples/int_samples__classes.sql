{% set matches = {
    'own': ('samples.stratum', 'sex'), 'of_stratum': ('samples.stratum', none),
    'of_sex': ("''", 'sex'), 'of_year': ("''", none),
} %}

with counts as (
    select
        sample_id,
        stock,
        year,
        stage,
        length_mm,
        {{ ordered_sum('n_in_sample') }} as n_in_sample,
        {{ ordered_sum('count') }} as n_measured
    from {{ ref('int_samples__lengths') }}
    where exclusion is null and count > 0
    group by sample_id, stock, year, stage, length_mm
),

shared as (
    {{ with_unsexed_shared('counts', ['n_in_sample', 'n_measured']) }}
),

classes as (
    select
        *,
        {{ sex_of('stage') }} as sex,
        {{ reported_class('length_mm') }} as reported_mm
    from shared
)

select
    classes.*,
    coalesce(
        own.weight_g,
        of_stratum.weight_g,
        of_sex.weight_g,
        of_year.weight_g,
        {{ class_weight_g('curves', 'classes.length_mm', 'int_samples__midpoints') }}
    ) as weight_g
from classes
inner join {{ ref('int_samples__samples') }} as samples on classes.sample_id = samples.sample_id
left join {{ ref('int_abundance__curves') }} as curves on {{ same_year('classes', 'curves') }}
{% for name, (stratum, sex) in matches.items() %}
    left join {{ ref('int_samples__given_weights') }} as {{ name }}
        on
            {{ same_year('classes', name) }} and classes.reported_mm = {{ name }}.length_mm
            and {{ stratum }} = {{ name }}.stratum and {{ 'classes.sex' if sex else "''" }} = {{ name }}.sex
{% endfor %}
