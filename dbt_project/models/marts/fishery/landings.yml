models:
  - name: landings
    description: "One row a stock and year: what was landed, and the TAC (Table 3)."
    config:
      meta: {needs: [official_landings or dockside_weights or logbooks]}
    data_tests:
      - is_sound: {arguments: {key: "stock, year"}}
      - is_sum_of:
          name: the_ledger_sums_to_the_recorded_landing
          arguments:
            whole: recorded_landing_t
            parts: ref('catch_ledger')
            part: weight_kg / 1000
            key: stock, year
            part_where: "counts_in_landings"
    columns:
      - {name: stock, description: "{{ doc('stock') }}"}
      - {name: year, description: "{{ doc('year') }}"}
      - name: landing_t
        description: >-
          Tonnes landed: the official figure, else the recorded one; in a provisional year, the larger. Null
          if unknown.
      - name: tac_t
        description: The TAC in force, in tonnes. Null if there was none, or it is unknown.
      - name: origin
        description: "Where landing_t is from: `official` or `recorded`."
      - name: official_landing_t
        description: The official figure, in tonnes.
      - name: recorded_landing_t
        description: Dockside weights, and the estimates of trips that were not weighed, in tonnes.
      - name: unverified_t
        description: Those estimates, in tonnes.
      - {name: n_vessels, description: "{{ doc('n_vessels') }}"}
      - {name: caveats, description: "{{ doc('caveats') }}"}
      - {name: is_provisional, description: "{{ doc('is_provisional') }}"}
