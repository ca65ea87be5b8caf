models:
  - name: trawl_standard_effort
    description: "One row a developing stock and year: its effort in hours of the standard trawl (Table 1 of 80/67)."
    config:
      meta: {needs: [logbooks or supplied_gear_effort]}
    data_tests:
      - is_sound: {arguments: {key: "stock, year"}}
    columns:
      - {name: stock, description: "{{ doc('stock') }}"}
      - {name: year, description: "{{ doc('year') }}"}
      - {name: origin, description: "{{ doc('origin') }}"}
      - name: catch_t
        description: Catch, in tonnes.
      - name: effort_h
        description: Effort, in hours.
      - name: effort_std_h
        description: Each gear's hours times its power.
      - {name: n_vessels, description: "{{ doc('n_vessels') }}"}
      - {name: reason, description: "{{ doc('reason') }}"}
      - name: cpue_kg_h
        description: Catch over effort, in kg/h.
      - name: cpue_std_kg_h
        description: Catch over standard effort, in kg/h.
      - {name: is_provisional, description: "{{ doc('is_provisional') }}"}
