with indices as (
    select * from {{ own_series('supplied_indices') }} as series
),

biomass as (
    select
        supplied.*,
        computed.biomass_t as computed_t,
        coalesce(abundance.abundance_million, indices.abundance_million) as abundance_million
    from {{ own_series('supplied_biomass') }} as supplied
    left join {{ ref('int_survey__biomass') }} as computed on {{ same_cell('supplied', 'computed') }}
    left join {{ own_series('supplied_abundance') }} as abundance on {{ same_cell('supplied', 'abundance') }}
    left join indices
        on {{ same_year('supplied', 'indices') }} and supplied.sex = indices.sex and supplied.coverage = 'core'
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
),

catch_rates as (
    select
        supplied.stock,
        supplied.year,
        supplied.file,
        supplied.cpue_kg_h,
        computed.cpue_kg_h as computed_kg_h
    from {{ own_series('supplied_catch_effort') }} as supplied
    left join {{ ref('int_fishery__annual') }} as computed on {{ same_year('supplied', 'computed') }}
),

used as (
    select
        used.*,
        indices.file
    from {{ ref('int_advice__indices') }} as used
    left join indices on {{ same_year('used', 'indices') }} and used.sex = indices.sex
),

levels as (
    select
        stock,
        year,
        index,
        sex,
        origin,
        file,
        ln(value) as level
    from used
    where value > 0
),

usual as (
    select
        stock,
        year,
        index,
        sex,
        median(level) as level
    from ({{ other_years('levels', 'stock, index, sex') }}) as others
    group by all
    having count(*) >= 3
),

heights as (
    select
        levels.stock,
        levels.year,
        levels.index,
        levels.origin,
        min(levels.file) as file,
        {{ ordered('avg', 'levels.level - usual.level') }} as height
    from levels
    inner join usual on {{ same_year('levels', 'usual') }} and levels.index = usual.index and levels.sex = usual.sex
    -- The survey's own tows are judged elsewhere.
    where levels.index = 'npue' or levels.origin = 'supplied'
    group by all
),

seams as (
    -- The years on each side of a change from supplied to computed NPUE, where no year has both.
    select
        own.stock,
        own.sex,
        own.origin,
        own.file,
        own.level
    from levels as own
    inner join levels as other
        on own.stock = other.stock and own.index = other.index and own.sex = other.sex and own.origin <> other.origin
    anti join used on own.stock = used.stock and own.index = used.index and used.splice_ratio is not null
    where own.index = 'npue' and abs(own.year - other.year) <= {{ threshold('nearest_years') }}
),

sex_ratios as (
    select
        stock,
        year,
        index,
        min(file) as file,
        exp(max(level) filter (where sex = 'male') - max(level) filter (where sex = 'female')) as males_a_female
    from levels
    where origin = 'supplied'
    group by stock, year, index
),

supplied_values as (
    select * from used
    where supplied > 0
),

accounts as (
    select 'supplied_biomass' as source, stock, year, file, biomass_t as value, computed_t as expected -- noqa: LT09
    from biomass
    where coverage = 'core'
    union all
    select 'supplied_indices', stock, year, file, supplied, computed from used -- noqa: LT09, AL03
    union all
    select 'supplied_catch_effort', stock, year, file, cpue_kg_h, computed_kg_h from catch_rates -- noqa: LT09, AL03
    union all
    select
        'supplied_indices' as source,
        indices.stock,
        indices.year,
        indices.file,
        indices.abundance_million as value,
        abundance.abundance_million as expected
    from indices
    inner join {{ own_series('supplied_abundance') }} as abundance
        on {{ same_year('indices', 'abundance') }} and indices.sex = abundance.sex and abundance.coverage = 'core'
),

recomputed as (
    select
        used.stock,
        used.index,
        used.sex,
        bool_or(used.origin = 'supplied') as has_supplied
    from used
    anti join {{ source('settings', 'indicator_pinned_means') }} as pinned
        on used.stock = pinned.stock and used.index = pinned.index and used.sex = pinned.sex
    semi join {{ source('settings', 'indicator_indices') }} as weights
        on used.index = weights.index and used.sex = weights.sex
    where used.value > 0
    group by all
),

species as (
    -- noqa: disable=LT02
    {% for name in series_sources() %}
        select
            '{{ name }}' as source,
            file,
            {{ species_of_series('species') }} as species
        from {{ source('raw', name) }}
        {% if not loop.last %}union all{% endif %}
    {% endfor %}
    -- noqa: enable=LT02
)

select
    'two_accounts_differ' as code,
    *,
    1 as n_rows,
    100 as share_pct,
    value / expected as ratio
from accounts
where
    least(value, expected) > 0
    and greatest(value, expected) > least(value, expected) * (1 + {{ threshold('supplied_pct') }} / 100)
union all by name
select * from (
    {% call compare() %}
        {{ measure(
            'index_jumps', 'supplied_indices', 'used', 'value', against='nearest_years',
            part='index || sex', year_factor='outlier_factor'
        ) }}
        union all
        {{ measure(
            'sex_ratio_jumps', 'supplied_indices', 'sex_ratios', 'males_a_female', against='nearest_years',
            part='index', year_factor='spread_factor'
        ) }}
        union all
        {{ measure(
            'biomass_off_abundance', 'supplied_biomass', 'heavier', 'biomass_t', 'abundance_million',
            part='coverage || sex', year_factor='unit_factor'
        ) }}
        union all
        {{ measure(
            'biomass_off_abundance', 'supplied_biomass', 'lighter', 'biomass_t', 'abundance_million',
            part='coverage || sex', year_factor='outlier_factor'
        ) }}
    {% endcall %}
) as odd
where file is not null
union all by name
{{ copied_years('supplied_indices', 'supplied_values', 'index, sex, supplied', min_rows=2) }}
union all by name
select
    'odd_in_its_series' as code,
    if(source <> 'computed', source, if(column_name = 'npue_n_h', 'commercial_samples', 'survey_catches')) as source,
    stock,
    year,
    file,
    1 as n_rows,
    100 as share_pct,
    value,
    oddity as notes
from {{ ref('int_advice__odd_values') }}
union all by name
select
    'splice_has_step' as code,
    'supplied_indices' as source,
    stock,
    min(file) as file,
    count(supplied) as n_rows,
    100 as share_pct,
    splice_ratio as ratio
from used
where is_spliced and splice_ratio > 0 and abs(ln(splice_ratio)) > ln(1 + {{ threshold('supplied_pct') }} / 100)
group by stock, index, sex, splice_ratio
union all by name
select
    'splice_has_step' as code,
    'supplied_indices' as source,
    stock,
    min(file) filter (where origin = 'supplied') as file,
    100 as share_pct,
    exp(median(if(origin = 'computed', level, null)) - median(if(origin = 'supplied', level, null))) as ratio
from seams
group by stock, sex
having abs(ln(ratio)) > ln({{ threshold('outlier_factor') }})
union all by name
select
    'all_stocks_jump' as code,
    if(origin = 'supplied', 'supplied_indices', 'commercial_samples') as source,
    year,
    min(file) filter (where origin = 'supplied') as file,
    100 as share_pct,
    exp(median(height)) as ratio
from heights
group by year, index, origin
having
    count(*) >= 3 and abs(avg(sign(height))) = 1 and abs(ln(ratio))
    > ln(if(index = 'npue', {{ threshold('all_stocks_factor') }}, {{ threshold('counted_stocks_factor') }}))
union all by name
select
    'reference_year_missing' as code,
    case
        when series.has_supplied then 'supplied_indices'
        else if(series.index = 'npue', 'commercial_samples', 'survey_catches')
    end as source,
    series.stock,
    count(*) as n_rows,
    100 as share_pct,
    count(*) as value,
    string_agg(years.year::varchar, ', ' order by years.year) as detail
from recomputed as series
inner join {{ source('settings', 'indicator_reference_periods') }} as periods on series.stock = periods.stock
cross join generate_series(periods.first_year, periods.last_year) as years (year)
anti join used
    on
        series.stock = used.stock and series.index = used.index and series.sex = used.sex and years.year = used.year
        and used.value > 0
group by series.stock, series.index, series.sex, series.has_supplied
union all by name
select
    'index_never_given' as code,
    'supplied_indices' as source,
    given.stock,
    min(given.file) as file,
    count(*) as n_rows,
    100 as share_pct,
    if(weights.index = 'npue', 'npue_n_h', 'abundance_million') as detail
from indices as given
inner join {{ source('settings', 'indicator_indices') }} as weights on given.sex = weights.sex and weights.weight > 0
semi join used on given.stock = used.stock
anti join used as valued on given.stock = valued.stock and weights.index = valued.index and valued.value is not null
group by given.stock, weights.index
union all by name
select
    if(species.species is null, 'species_not_named', 'series_of_another_species') as code,
    species.source,
    min(species.file) as file,
    count(*) as n_rows,
    100 as share_pct,
    coalesce(species.species, preset.species) as detail,
    -- Rows of a species that the settings know are simply not used.
    species.species in (select known.code from {{ source('settings', 'species') }} as known) as is_minor
from species
cross join {{ source('settings', 'preset_species') }} as preset
where not {{ is_target('coalesce(species.species, preset.species)') }}
group by species.source, species.species, preset.species
