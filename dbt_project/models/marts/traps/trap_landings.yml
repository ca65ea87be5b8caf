models:
  - name: trap_landings
    description: "One row a stock, year and trap type: its recorded landing (Table 1 of 2003/116)."
    config:
      meta: {needs: [logbooks or dockside_weights]}
    data_tests:
      - is_sound: {arguments: {key: "stock, year, gear_code"}}
    columns:
      - {name: stock, description: "{{ doc('stock') }}"}
      - {name: year, description: "{{ doc('year') }}"}
      - {name: gear_code, description: "{{ doc('gear') }}"}
      - name: gear
        description: Its name; `other` for any other gear, or none stated.
      - name: landing_t
        description: Tonnes recorded, not raised to the official landing.
      - {name: n_vessels, description: "{{ doc('n_vessels') }}"}
      - {name: is_provisional, description: "{{ doc('is_provisional') }}"}
