models:
  - name: soak_curves
    description: >-
      One row a stock, trap type and year: catch per trap = a + b (1 - exp(-c x soak)), and the same with a = 0.
    config:
      meta: {needs: [logbooks]}
    data_tests:
      - is_sound: {arguments: {key: "stock, gear, year"}}
      - holds:
          name: soak_curves_rise
          arguments:
            condition: a_kg_trap >= 0 and b_kg_trap >= 0 and c_per_day > 0
    columns:
      - {name: stock, description: "{{ doc('stock') }}"}
      - {name: gear, description: "{{ doc('gear') }}"}
      - {name: year, description: "{{ doc('year') }}"}
      - name: basis
        description: >-
          `year` for its own curve; `pooled` for the shape of all years at this year's scale; `none` for no
          correction.
      - name: a_kg_trap
        description: a, in kg a trap.
      - name: b_kg_trap
        description: b, in kg a trap. Near zero, the curve is flat and c means nothing.
      - name: c_per_day
        description: c, per day.
      - name: r_squared
        description: Share of the variance of the year's mean catch rates by soak time that it explains.
      - name: correction_cv_pct
        description: Uncertainty of the mean correction, in percent.
      - name: origin_b_kg_trap
        description: b of the curve through the origin, which is not used.
      - name: origin_c_per_day
        description: Its c.
      - name: origin_r_squared
        description: Its R².
      - name: n_soak_times
        description: Number of distinct soak times.
      - {name: n_observations, description: "{{ doc('n_observations') }}"}
      - {name: caveats, description: "{{ doc('caveats') }}"}
      - {name: n_vessels, description: "{{ doc('n_vessels') }}"}
      - {name: is_provisional, description: "{{ doc('is_provisional') }}"}
