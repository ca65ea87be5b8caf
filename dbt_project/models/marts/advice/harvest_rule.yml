models:
  - name: harvest_rule
    description: >-
      One row a stock, adoption and zone: the adopted harvest line (Table 26), with the one derived from
      today's series beside it.
    config:
      meta: {needs: [supplied_indices or commercial_lengths or survey_lengths]}
    data_tests:
      - is_sound: {arguments: {key: "stock, from_year, zone"}}
    columns:
      - {name: stock, description: "{{ doc('stock') }}"}
      - {name: from_year, description: "{{ doc('from_year') }}"}
      - {name: zone, description: "{{ doc('zone') }}"}
      - name: intercept_t
        description: Adopted harvest at an indicator of 0, in tonnes.
      - name: slope_t
        description: Adopted tonnes per unit of the indicator.
      - name: derived_intercept_t
        description: The derived intercept, in tonnes.
      - name: derived_slope_t
        description: The derived slope, in tonnes per unit of the indicator.
      - name: n_years
        description: Number of years in the fit of the derived healthy slope.
      - name: reason
        description: Why a derived line is null.
