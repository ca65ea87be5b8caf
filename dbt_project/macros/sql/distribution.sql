{# The caveat for a spatial index when too much of the study area was not sampled. #}
{% macro unsampled_area_note(sampled_km2, study_km2) -%}
    case
        when {{ sampled_km2 }} < {{ study_km2 }} * (
            select 1 - survey.unsampled_mark_pct / 100 from {{ source('settings', 'survey') }} as survey
        ) then {{ note('unsampled_area_in_no_index', area_pct='100 - 100 * ' ~ sampled_km2 ~ ' / ' ~ study_km2) }}
    end
{%- endmacro %}

{# The columns that the marts of habitat share, from `period_start` on. The query must call its table `habitat`. Only
   the findings that meet the condition become caveats. #}
{% macro habitat_columns(condition) -%}
    {% set measures = {'depth_m': 'depth', 'temperature_c': 'temperature', 'oxygen_saturation_pct': 'oxygen'} %}
    habitat.period_start,
    habitat.period_end,
    habitat.sex,
    habitat.percentile,
    habitat.depth_m,
    habitat.temperature_c,
    habitat.oxygen_saturation_pct,
    habitat.n_stations,
    case when habitat.depth_m_measured_pct is null then {{ note('no_catch_of_sex') }} end as reason,
    {% call merge_notes() %}
        {{ findings_in_period('habitat', condition) }},
        {% for name, word in measures.items() %}
            {% set quoted = "'%s'" % word %}
            case
                when habitat.{{ name }}_measured_pct = 0 then {{ note('habitat_not_measured', habitat=quoted) }}
                when habitat.{{ name }}_measured_pct < (select how.measured_mark_pct from {{ source('settings', 'ecosystem') }} as how)
                    then {{ note('habitat_known_for_biomass', habitat=quoted, biomass_pct=name ~ '_measured_pct') }}
            end{% if not loop.last %},{% endif %}
        {% endfor %}
    {% endcall %} as caveats,
    {{ is_provisional('habitat.period_end') }} as is_provisional
{%- endmacro %}

{# The survey's findings that need review, meet the condition and fall in the period of a row of this table. #}
{% macro findings_in_period(table, condition) -%}
    {{ findings('survey', 'finding.needs_review and ' ~ condition ~ ' and finding.year between ' ~ table ~ '.period_start and ' ~ table ~ '.period_end') }}
{%- endmacro %}
