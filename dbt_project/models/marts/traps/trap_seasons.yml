models:
  - name: trap_seasons
    description: "One row a stock and year of a trap fishery: when its recorded landings were made."
    config:
      meta:
        rows_from: [int_fishery__landed]
        needs: [logbooks or dockside_weights]
        disclosure:
          public: true
          activities: [landed]
    data_tests:
      - is_sound: {arguments: {key: "stock, year"}}
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: year, data_type: bigint, config: {meta: {unit: calendar year}}, description: "{{ doc('year') }}"}
      - {name: first_date, data_type: date, description: The first landing.}
      - {name: last_date, data_type: date, description: The last.}
      - {name: season_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "A share of the year's landings, in percent."}
      - {name: date, data_type: date, description: The day on which that share was reached.}
      - {name: day_of_year, data_type: bigint, config: {meta: {unit: day of the year}},
         description: "Its number, from 1 on 1 January."}
      - {name: n_vessels, data_type: bigint, config: {meta: {unit: count}}, description: "{{ doc('n_vessels') }}"}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
