models:
  - name: trap_seasons
    description: >-
      One row for each stock and year of a trap fishery, with the dates of the first and last recorded landings and the
      date by which a set share had been landed.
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
      - {name: first_date, data_type: date, description: "The day of the year's first landing."}
      - {name: last_date, data_type: date, description: "The day of the year's last landing."}
      - {name: season_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "The percentage of the year's recorded landings that is used to mark the timing of the season,
           from the setting `traps.season_pct`."}
      - {name: date, data_type: date,
         description: "The day on which the cumulative landings reached `season_pct` percent of the year's total."}
      - {name: day_of_year, data_type: bigint, config: {meta: {unit: day of the year}},
         description: "The day of the year on which the cumulative landings reached `season_pct` percent of the year's
           total. 1 January is day 1."}
      - {name: n_vessels, data_type: bigint, config: {meta: {unit: count}}, description: "{{ doc('n_vessels') }}"}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
