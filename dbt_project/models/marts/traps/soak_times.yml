models:
  - name: soak_times
    description: "One row a stock, trap type, year and soak time: the points that the soak curves are fitted to."
    config:
      meta: {needs: [logbooks]}
    data_tests:
      - is_sound: {arguments: {key: "stock, gear, year, soak_days"}}
    columns:
      - {name: stock, description: "{{ doc('stock') }}"}
      - {name: gear, description: "{{ doc('gear') }}"}
      - {name: year, description: "{{ doc('year') }}"}
      - name: soak_days
        description: The soak, in days.
      - name: cpue_kg_trap
        description: Mean of the observations' catch rates, in kg a trap.
      - name: correction
        description: The curve at this soak, over the curve at the standard one.
      - {name: n_observations, description: "{{ doc('n_observations') }}"}
      - {name: n_vessels, description: "{{ doc('n_vessels') }}"}
      - {name: is_provisional, description: "{{ doc('is_provisional') }}"}
