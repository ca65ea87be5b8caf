models:
  - name: stock_status
    description: "One row a stock and year: the main indicator (Table 25) and its zone."
    config:
      meta: {needs: [supplied_indices or commercial_lengths or survey_lengths]}
    data_tests:
      - is_sound: {arguments: {key: "stock, year"}}
      - holds:
          name: zone_or_reason
          arguments:
            condition: (zone is null) = (reason is not null)
    columns:
      - {name: stock, description: "{{ doc('stock') }}"}
      - {name: year, description: "{{ doc('year') }}"}
      - {name: main_indicator, description: "{{ doc('main_indicator') }}"}
      - {name: zone, description: "{{ doc('zone') }}"}
      - name: lrp
        description: >-
          The limit reference point in force for the next year's harvest; before any was, the first adopted.
      - name: usr
        description: The upper stock reference, likewise.
      - {name: n_indices, description: "{{ doc('n_indices') }}"}
      - name: missing_indices
        description: The indices that it lacks.
      - {name: is_provisional, description: "{{ doc('is_provisional') }}"}
      - {name: reason, description: "{{ doc('reason') }}"}
      - {name: caveats, description: "{{ doc('caveats') }}"}
