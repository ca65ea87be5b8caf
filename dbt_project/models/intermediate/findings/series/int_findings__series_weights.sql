with biomass as (
    select * from {{ ref('int_findings__supplied_biomass') }}
),

mean_weights as (
    select stock, year, coverage, sex, file, biomass_t, abundance_million from biomass -- noqa: LT09
    union all by name
    -- A short supplied series is judged by the years that were computed.
    select
        kriged.stock,
        kriged.year,
        kriged.coverage,
        kriged.sex,
        kriged.biomass_t,
        counted.abundance_million
    from {{ ref('int_survey__biomass') }} as kriged
    inner join {{ ref('int_abundance__by_sex') }} as counted on {{ same_cell('kriged', 'counted') }}
    anti join biomass on {{ same_cell('kriged', 'biomass') }} and biomass.abundance_million is not null
),

heavier_sex as (
    -- The lighter sex holds the recruits, so its mean weight swings with their number.
    select sex from mean_weights
    where abundance_million > 0 and sex <> 'total'
    group by sex
    order by median(biomass_t / abundance_million) desc nulls last, sex
    limit 1
),

heavier as (
    select * from mean_weights
    where sex in (select heavier_sex.sex from heavier_sex)
),

lighter as (
    select * from mean_weights
    where sex not in (select heavier_sex.sex from heavier_sex)
)

select * from (
    {% call compare() %}
        {{ measure(
            'biomass_off_abundance', 'supplied_biomass', 'heavier', 'biomass_t', 'abundance_million',
            part='coverage || sex', year_factor='unit_factor', exponent=-1, series="'abundance'", sex='sex'
        ) }}
        union all
        {{ measure(
            'biomass_off_abundance', 'supplied_biomass', 'lighter', 'biomass_t', 'abundance_million',
            part='coverage || sex', year_factor='outlier_factor', exponent=-1, series="'abundance'", sex='sex'
        ) }}
    {% endcall %}
) as odd
where file is not null
