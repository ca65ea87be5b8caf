{{ production_mart(
    'biomass',
    'year, biomass_t, biomass_low_t, biomass_high_t, b_bmsy, b_bmsy_low, b_bmsy_high, h_hmsy, h_hmsy_low,
    h_hmsy_high, process_deviation, zone, critical_pct, cautious_pct, healthy_pct, overfishing_pct,
    process_deviation_low, process_deviation_high',
    'year'
) }}
