models:
  - name: standardized_cpue
    description: "One row a stock and year: the CPUE of the standard vessel in the standard month (Table 7)."
    config:
      meta: {needs: [logbooks or supplied_cpue]}
    data_tests:
      - is_sound: {arguments: {key: "stock, year"}}
      - holds:
          name: standard_effort_is_landing_over_cpue
          arguments:
            condition: abs(effort_std_h * cpue_std_kg_h - 1000 * landing_t) <= 1e-9 * (1000 * landing_t)
      - holds:
          name: cpue_or_reason
          arguments:
            condition: (cpue_std_kg_h is null) = (reason is not null)
    columns:
      - {name: stock, description: "{{ doc('stock') }}"}
      - {name: year, description: "{{ doc('year') }}"}
      - name: cpue_std_kg_h
        description: Standardized CPUE, in kg/h.
      - name: cpue_std_se_kg_h
        description: Its standard error, in kg/h.
      - name: cpue_std_low_kg_h
        description: Lower end of its interval at `cpue.confidence_pct`, in kg/h.
      - name: cpue_std_high_kg_h
        description: Upper end of that interval, in kg/h.
      - {name: landing_t, description: "{{ doc('landing_t') }}"}
      - name: n_observations
        description: Number of representative observations.
      - {name: n_vessels, description: "{{ doc('n_vessels') }}"}
      - {name: reason, description: "{{ doc('reason') }}"}
      - {name: caveats, description: "{{ doc('caveats') }}"}
      - {name: origin, description: "{{ doc('origin') }}"}
      - name: effort_std_h
        description: The landing over the standardized CPUE, in hours.
      - {name: is_provisional, description: "{{ doc('is_provisional') }}"}
