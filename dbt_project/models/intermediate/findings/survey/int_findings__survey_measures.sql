with tows as (
    select
        tows.*,
        given.distance_nmi,
        given.duration_min / 60 * given.speed_kn as sailed_nmi,
        given.swept_area_km2 as given_area_km2,
        coalesce(given.distance_nmi, sailed_nmi) * {{ km_per_nmi() }} * given.wing_spread_m / 1000 as towed_area_km2
    from {{ ref('int_findings__tows') }} as tows
    inner join {{ source('raw', 'survey_tows') }} as given on tows.tow_id = given.tow_id
),

catches as (
    select
        catches.*,
        lengths.n_measured,
        lengths.measured_g / lengths.n_measured / 1000 as animal_kg
    from {{ ref('int_findings__catches_by_sex') }} as catches
    left join {{ ref('int_findings__measured_tows') }} as lengths
        on catches.tow_id = lengths.tow_id and catches.sex = lengths.sex
),

sexes as (
    select
        males.*,
        males.catch_n / nullif(females.catch_n, 0) as caught_ratio,
        males.n_measured / females.n_measured as measured_ratio,
        males.catch_kg + females.catch_kg as both_kg
    from catches as males
    inner join catches as females on males.tow_id = females.tow_id
    -- One animal more or less moves the ratio of a few.
    where males.sex = 'male' and females.sex = 'female' and least(males.n_measured, females.n_measured) >= 10
),

counted_tows as (
    select
        stock,
        year,
        mode(file order by file) as file,
        count(*) as n_tows
    from tows
    where coverage = 'core'
    group by stock, year
),

unmeasured as (
    -- Lengths say better than other years do what an animal should weigh.
    select
        *,
        catch_kg / nullif(catch_n, 0) as mean_kg,
        -- A tow of young animals is light for its count, and lacks nothing.
        mean_kg * {{ threshold('outlier_factor') }} ^ 2 > median(mean_kg) over (partition by sex) as may_be_young,
        mean_kg * {{ threshold('outlier_factor') }} < median(mean_kg) over (partition by sex, stock, year)
        and mean_kg * {{ threshold('outlier_factor') }} > quantile_cont(mean_kg, 0.05) over (partition by sex)
            as is_as_light_as_young
    from catches
    where animal_kg is null
)

select * from (
    {% call compare() %}
        {{ measure(
            'distance_off_speed', 'survey_tows', 'tows', 'distance_nmi', 'sailed_nmi', 'itself',
            weight='density_kg_km2', row_factor='unit_factor', exponent=-1, contribution='biomass_share'
        ) }}
        union all
        {{ measure(
            'swept_area_off_distance', 'survey_tows', 'tows', 'given_area_km2', 'towed_area_km2', 'itself',
            weight='density_kg_km2', row_factor='unit_factor', exponent=-1, contribution='biomass_share'
        ) }}
        union all
        {{ measure(
            'swept_area_step', 'survey_tows', 'tows', 'swept_area_km2',
            weight='density_kg_km2', row_factor='spread_factor', exponent=-1, contribution='biomass_share'
        ) }}
        union all
        {{ measure(
            'weight_off_lengths', 'survey_catches', 'catches', 'catch_kg', 'catch_n * animal_kg', 'itself',
            row_factor='unit_factor', exponent=1, contribution='biomass_share'
        ) }}
        union all
        {{ measure(
            'weight_off_count', 'survey_catches', 'unmeasured', 'catch_kg', 'catch_n', part='sex',
            weight='if(may_be_young, catch_kg, null)', row_factor='outlier_factor', sex='sex',
            exponent='if(is_as_light_as_young, 0, 1)', contribution='biomass_share'
        ) }}
        union all
        {{ measure(
            'sexes_off_lengths', 'survey_catches', 'sexes', 'caught_ratio', 'measured_ratio', weight='both_kg',
            row_factor='unit_factor'
        ) }}
        union all
        {{ measure('odd_number_of_tows', 'survey_tows', 'counted_tows', 'n_tows', against='nearest_years') }}
    {% endcall %}
) as suspects
