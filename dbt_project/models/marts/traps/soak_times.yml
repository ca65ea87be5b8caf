models:
  - name: soak_times
    description: >-
      One row for each stock, trap type, year and soak time, with the mean catch rate. The soak curves are fitted to
      these points.
    config:
      meta:
        needs: [logbooks]
        disclosure:
          public: true
          activities: [trapped]
          totals_by: stock, year, gear
          withhold_if: {withheld: trap_cpue_by_type, same: [stock, year, gear]}
    data_tests:
      - is_sound: {arguments: {key: "stock, gear, year, soak_days"}}
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: gear, data_type: varchar, description: "{{ doc('gear') }}"}
      - {name: year, data_type: bigint, config: {meta: {unit: calendar year}}, description: "{{ doc('year') }}"}
      - {name: soak_days, data_type: double, config: {meta: {unit: days}}, description: "The soak time, in days."}
      - {name: cpue_kg_trap, data_type: double, config: {meta: {unit: kg/trap}},
         description: "The mean catch rate of the observations that have this soak time, in kg per trap."}
      - {name: correction, data_type: double, config: {meta: {unit: no unit}},
         description: "The correction factor for this soak time: the catch that the soak curve predicts at this soak
           time, divided by the catch that it predicts at the standard soak time."}
      - {name: n_observations, data_type: bigint, config: {meta: {unit: count}},
         description: "{{ doc('n_observations') }}"}
      - {name: n_vessels, data_type: bigint, config: {meta: {unit: count}}, description: "{{ doc('n_vessels') }}"}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
