with counted as (
    select
        stock,
        year,
        coverage,
        sex,
        {{ ordered('sum', 'abundance_million') }} as abundance_million,
        {{ ordered('sum', 'abundance_million * length_mm') }} as summed_mm
    from {{ ref('int_abundance__at_length') }}
    group by stock, year, coverage, sex
),

measured_tows as (
    select distinct
        tow_id,
        sex
    from {{ ref('int_abundance__tow_lengths') }}
),

rejected as (
    {{ rejected_lengths(
        'survey_lengths', ref('int_survey__tows'), 'tow_id', 'coalesce(' ~ is_target('species') ~ ', true)'
    ) }}
),

measured as (
    select
        tows.stock,
        tows.year,
        tows.coverage,
        tows.sex,
        100 * {{ ordered('sum', 'if(measured_tows.tow_id is null, 0, tows.density_kg_km2)') }}
        / nullif({{ ordered('sum', 'tows.density_kg_km2') }}, 0) as measured_pct
    from {{ ref('int_survey__densities') }} as tows
    left join measured_tows on tows.tow_id = measured_tows.tow_id and tows.sex = measured_tows.sex
    group by all
)

select
    biomass.stock,
    biomass.year,
    biomass.coverage,
    biomass.sex,
    if(biomass.biomass_t = 0, 0, counted.abundance_million) as abundance_million,
    case when counted.abundance_million is not null then biomass.cv_pct end as cv_pct,
    counted.summed_mm / nullif(counted.abundance_million, 0)
    + {{ half_class_mm('int_abundance__midpoints', 'biomass.year') }} as mean_length_mm,
    measured.measured_pct,
    case
        when biomass.reason is not null then biomass.reason
        when biomass.biomass_t = 0 then null
        when curves.a is null then {{ note('no_weight_length_curve') }}
        when counted.abundance_million is null then {{ note('no_lengths') }}
    end as reason,
    {% call merge_findings('survey_lengths', 'biomass') %}
        biomass.caveats,
        curves.caveats,
        rejected.caveats,
        {{ findings('lengths', is_about('biomass')) }},
        case
            when counted.abundance_million is not null and measured.measured_pct < settings.measured_mark_pct
                then {{ note('few_tows_measured', density_pct='measured.measured_pct') }}
        end
    {% endcall %} as caveats
from {{ ref('int_survey__biomass') }} as biomass
cross join {{ source('settings', 'lengths') }} as settings
left join counted on {{ same_cell('biomass', 'counted') }}
left join rejected on {{ same_year('biomass', 'rejected') }}
left join measured on {{ same_cell('biomass', 'measured') }}
left join {{ ref('int_abundance__curves') }} as curves on {{ same_year('biomass', 'curves') }}
where biomass.sex in ('male', 'female') and exists (select 1 from {{ source('raw', 'survey_lengths') }})
