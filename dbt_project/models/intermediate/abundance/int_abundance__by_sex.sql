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
        unnest([sex, 'total']) as sex
    from {{ ref('int_abundance__tow_lengths') }}
    where weight_g is not null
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
),

wanted as (
    select stock, year, coverage, sex from counted -- noqa: LT09
    union distinct
    select
        kriged.stock,
        kriged.year,
        kriged.coverage,
        if(kriged.sex = 'total', 'unsexed', kriged.sex) as sex
    from {{ ref('int_survey__biomass') }} as kriged
    where exists (select 1 from {{ source('raw', 'survey_lengths') }})
    -- A species that is never sexed still has a row, to say why it has no numbers.
    qualify
        kriged.sex in ('male', 'female') or (
            kriged.sex = 'total' and not bool_or(kriged.sex = 'male') over ()
            and (select how.unsexed = 'separate' from {{ source('settings', 'lengths') }} as how)
        )
),

biomass as (
    select
        surfaces.* replace (wanted.sex as sex),
        surfaces.sex as surface
    from wanted
    left join {{ ref('int_abundance__biomass') }} as parts on {{ same_cell('wanted', 'parts') }}
    inner join {{ ref('int_survey__biomass') }} as surfaces
        on
            {{ same_year('wanted', 'surfaces') }} and wanted.coverage = surfaces.coverage
            and surfaces.sex = coalesce(parts.surface, nullif(wanted.sex, 'unsexed'), 'total')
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
        when counted.abundance_million is not null then null
        when biomass.reason is not null then biomass.reason
        when biomass.biomass_t = 0 then null
        when curves.a is null then {{ note('no_weight_length_curve') }}
        else {{ note('no_lengths') }}
    end as reason,
    {% call merge_findings('survey_lengths', 'biomass') %}
        biomass.caveats,
        curves.caveats,
        rejected.caveats,
        {{ unsexed_caveat('biomass.sex', 'counted.abundance_million', 'survey') }},
        {{ findings('lengths', is_about('biomass')) }},
        case
            when counted.abundance_million is not null and measured.measured_pct < settings.measured_mark_pct
                then {{ note('few_tows_measured', density_pct='measured.measured_pct') }}
        end
    {% endcall %} as caveats
from biomass
cross join {{ source('settings', 'lengths') }} as settings
left join counted on {{ same_cell('biomass', 'counted') }}
left join rejected on {{ same_year('biomass', 'rejected') }}
left join measured
    on
        {{ same_year('biomass', 'measured') }} and biomass.coverage = measured.coverage
        and biomass.surface = measured.sex
left join {{ ref('int_abundance__curves') }} as curves on {{ same_year('biomass', 'curves') }}
window survey as (partition by biomass.stock, biomass.year, biomass.coverage)
