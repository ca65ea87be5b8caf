models:
  - name: monthly_gear_cpue
    description: >-
      One row for each stock, year, month and gear, with the catch rate of the trawl fishery (Figures 2 to 4 of CAFSAC
      Research Document 80/67).
    config:
      meta:
        rows_from: [int_fishery__observations]
        needs: [logbooks]
        reach: {fishery: [stock, year], survey: [year]}
        disclosure:
          public: true
          activities: [fished]
          # A month of one gear has the month's own rate.
          withhold_if: {withheld: monthly_catch_effort, same: [stock, year, month]}
    data_tests:
      - is_sound: {arguments: {key: "stock, year, month, gear"}}
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: year, data_type: bigint, config: {meta: {unit: calendar year}}, description: "{{ doc('year') }}"}
      - {name: month, data_type: bigint, config: {meta: {unit: month}}, description: "{{ doc('month') }}"}
      - {name: gear, data_type: varchar, description: "The gear, as the logbooks give it, or `unknown`."}
      - {name: cpue_kg_h, data_type: double, config: {meta: {unit: kg/h}},
         description: "The nominal CPUE, in kg/h: the catch divided by the effort."}
      - {name: cpue_std_kg_h, data_type: double, config: {meta: {unit: kg/h}},
         description: "The nominal CPUE divided by the gear's fishing power in `developing.trawl_powers`, in kg/h. Null
           if that setting does not list the gear."}
      - {name: n_vessels, data_type: bigint, config: {meta: {unit: count}}, description: "{{ doc('n_vessels') }}"}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
