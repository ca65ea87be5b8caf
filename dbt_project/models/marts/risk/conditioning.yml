models:
  - name: conditioning
    description: >-
      One row a stock and year after the base period: the harvest's multiplier computed from temperatures (Table 28),
      beside any adopted one.
    config:
      meta: {needs: [temperatures]}
    data_tests:
      - is_sound: {arguments: {key: "stock, harvest_year"}}
      - holds:
          name: multiplier_or_reason
          arguments:
            condition: (computed_multiplier is null) = (reason is not null)
    columns:
      - {name: stock, description: "{{ doc('stock') }}"}
      - {name: indicator_year, description: "{{ doc('indicator_year') }}"}
      - {name: harvest_year, description: "{{ doc('harvest_year') }}"}
      - name: depth_m
        description: The depth of the series, in metres.
      - name: n_base_years
        description: Years of the base period that have a temperature.
      - name: base_c
        description: Their mean, in °C.
      - name: current_c
        description: The mean of the last years, in °C.
      - name: warmest_c
        description: The warmest year to date, in °C.
      - name: warming_fraction
        description: E, the current less the base over the warmest less the base, held to 0-1.
      - name: computed_multiplier
        description: 1 less E x the median reduction.
      - name: low_multiplier
        description: The lower end of its interval, from the ranges of sensitivity and severity.
      - name: high_multiplier
        description: The upper end.
      - name: adopted_multiplier
        description: That of the settings, which wins in the advice.
      - {name: reason, description: "{{ doc('reason') }}"}
      - {name: caveats, description: "{{ doc('caveats') }}"}
      - {name: is_provisional, description: "{{ doc('is_provisional') }}"}
