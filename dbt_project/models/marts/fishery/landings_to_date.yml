models:
  - name: landings_to_date
    description: >-
      One row for each stock, fishing year and day of landing, with the recorded landings to date compared with the TAC.
    config:
      meta:
        rows_from: [int_fishery__landed]
        needs: [logbooks or dockside_weights]
        reach: {fishery: [stock, year], survey: [year]}
        disclosure: {public: false, because: the difference between two days' totals can reveal one vessel's landing}
    data_tests:
      - is_sound: {arguments: {key: "stock, year, landing_date"}}
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: year, data_type: bigint, config: {meta: {unit: calendar year}}, description: "{{ doc('year') }}"}
      - {name: landing_date, data_type: date,
         description: "The day of landing. For a trip that was not weighed, the day of fishing is used."}
      - {name: landing_t, data_type: double, config: {meta: {unit: t}},
         description: "The recorded landings on this day, in tonnes."}
      - {name: cumulative_t, data_type: double, config: {meta: {unit: t}},
         description: "The recorded landings from this year's fishing, up to and including this day, in tonnes."}
      - {name: tac_t, data_type: double, config: {meta: {unit: t}}, description: "The year's TAC, in tonnes."}
      - {name: tac_taken_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "The cumulative landings, as a percentage of the TAC."}
      - {name: n_vessels, data_type: bigint, config: {meta: {unit: count}}, description: "{{ doc('n_vessels') }}"}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
