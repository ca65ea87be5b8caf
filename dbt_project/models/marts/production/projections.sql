{{ production_mart(
    'projections',
    'productivity, catch_t, year, is_rule_option, b_bmsy, b_bmsy_low, b_bmsy_high, below_limit_pct, below_upper_pct,
    shortfall_pct, years_to_rebuild, year_catch_t, biomass_t, biomass_low_t, biomass_high_t',
    'productivity, catch_t, year',
    step='outlook'
) }}
