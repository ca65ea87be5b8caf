models:
  - name: landings_to_date
    description: >-
      One row a stock, fishing year and day of landing: recorded landings against the TAC through the season.
    config:
      meta: {needs: [logbooks or dockside_weights]}
    data_tests:
      - is_sound: {arguments: {key: "stock, year, landing_date"}}
    columns:
      - {name: stock, description: "{{ doc('stock') }}"}
      - {name: year, description: "{{ doc('year') }}"}
      - name: landing_date
        description: The day of landing; of fishing, for a trip that was not weighed.
      - name: landing_t
        description: Tonnes landed that day.
      - name: cumulative_t
        description: Tonnes landed up to that day, of this year's fishing.
      - name: tac_t
        description: The year's TAC, in tonnes.
      - name: tac_taken_pct
        description: Cumulative landings as a share of the TAC, in percent.
      - {name: n_vessels, description: "{{ doc('n_vessels') }}"}
      - {name: is_provisional, description: "{{ doc('is_provisional') }}"}
