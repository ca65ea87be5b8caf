models:
  - name: annual_catch_effort
    description: >-
      One row a stock and year: the logbooks' catch and effort, and the effort of the whole landing (Table 4).
    config:
      meta: {needs: [logbooks or supplied_catch_effort]}
    data_tests:
      - is_sound: {arguments: {key: "stock, year"}}
      - holds:
          name: cpue_is_catch_over_effort
          arguments:
            condition: >-
              origin = 'supplied' or abs(cpue_kg_h * effort_h - 1000 * catch_t) <= 1e-9 * (1000 * catch_t)
      - holds:
          name: coverage_is_catch_over_landing
          arguments:
            condition: abs(landing_covered_pct * landing_t - 100 * catch_t) <= 1e-9 * (100 * catch_t)
      - holds:
          name: nominal_effort_is_landing_over_cpue
          arguments:
            condition: abs(nominal_effort_h * cpue_kg_h - 1000 * landing_t) <= 1e-9 * (1000 * landing_t)
      - is_sum_of:
          name: months_sum_to_the_nominal_effort
          arguments:
            whole: nominal_effort_h
            parts: ref('monthly_catch_effort')
            part: effort_h
            key: stock, year
            whole_where: "origin = 'computed'"
      - is_sum_of:
          name: squares_sum_to_the_nominal_effort
          arguments:
            whole: nominal_effort_h
            parts: ref('square_catch_effort')
            part: effort_h
            key: stock, year
            whole_where: "origin = 'computed'"
    columns:
      - {name: stock, description: "{{ doc('stock') }}"}
      - {name: year, description: "{{ doc('year') }}"}
      - {name: n_observations, description: "{{ doc('n_observations') }}"}
      - name: catch_t
        description: Their catch, in tonnes.
      - name: effort_h
        description: Their effort, in hours.
      - name: cpue_kg_h
        description: Catch over effort, in kg/h.
      - name: cpue_se_kg_h
        description: Its standard error, in kg/h.
      - name: landing_covered_pct
        description: Their catch as a share of the landing, in percent.
      - {name: landing_t, description: "{{ doc('landing_t') }}"}
      - name: raising_factor
        description: The landing over their catch.
      - {name: n_vessels, description: "{{ doc('n_vessels') }}"}
      - name: nominal_effort_h
        description: The landing over the CPUE, in hours.
      - {name: reason, description: "{{ doc('reason') }}"}
      - {name: caveats, description: "{{ doc('caveats') }}"}
      - {name: origin, description: "{{ doc('origin') }}"}
      - {name: is_provisional, description: "{{ doc('is_provisional') }}"}
