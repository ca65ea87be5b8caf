models:
  - name: reference_points
    description: >-
      One row a stock and adoption: the adopted reference points (Table 24), with those derived from today's
      series beside them.
    config:
      meta: {needs: [supplied_indices or commercial_lengths or survey_lengths]}
    data_tests:
      - is_sound: {arguments: {key: "stock, from_year"}}
    columns:
      - {name: stock, description: "{{ doc('stock') }}"}
      - {name: from_year, description: "{{ doc('from_year') }}"}
      - name: lrp
        description: Adopted limit reference point, on the indicator's scale.
      - name: usr
        description: Adopted upper stock reference.
      - name: trp
        description: Adopted target reference point.
      - name: derived_lrp
        description: Mean indicator of the low years.
      - name: derived_usr
        description: A fraction of the derived TRP.
      - name: derived_trp
        description: Mean indicator of the target period.
      - name: reason
        description: Why a derived point is null.
