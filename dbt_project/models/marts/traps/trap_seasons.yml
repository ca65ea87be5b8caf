models:
  - name: trap_seasons
    description: "One row a stock and year of a trap fishery: when its recorded landings were made."
    config:
      meta: {needs: [logbooks or dockside_weights]}
    data_tests:
      - is_sound: {arguments: {key: "stock, year"}}
    columns:
      - {name: stock, description: "{{ doc('stock') }}"}
      - {name: year, description: "{{ doc('year') }}"}
      - name: first_date
        description: The first landing.
      - name: last_date
        description: The last.
      - name: season_pct
        description: A share of the year's landings, in percent.
      - name: date
        description: The day on which that share was reached.
      - name: day_of_year
        description: Its number, from 1 on 1 January.
      - {name: n_vessels, description: "{{ doc('n_vessels') }}"}
      - {name: is_provisional, description: "{{ doc('is_provisional') }}"}
