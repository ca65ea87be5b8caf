models:
  - name: reference_points
    description: >-
      One row a stock and adoption: the adopted reference points (Table 24), with those derived from today's
      series beside them.
    config:
      meta:
        needs: [supplied_indices or commercial_lengths or survey_lengths]
        # Not by year: reference means, fits and the rules' guards look at the whole series.
        reach: {fishery: [stock]}
        disclosure: {public: true, because: indices and advice are public whatever the number of vessels}
    data_tests:
      - is_sound: {arguments: {key: "stock, from_year"}}
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: from_year, data_type: bigint, config: {meta: {unit: calendar year}},
         description: "{{ doc('from_year') }}"}
      - {name: lrp, data_type: double, config: {meta: {unit: no unit}},
         description: "Adopted limit reference point, on the indicator's scale."}
      - {name: usr, data_type: double, config: {meta: {unit: no unit}}, description: Adopted upper stock reference.}
      - {name: trp, data_type: double, config: {meta: {unit: no unit}}, description: Adopted target reference point.}
      - {name: derived_lrp, data_type: double, config: {meta: {unit: no unit}},
         description: Mean indicator of the low years.}
      - {name: derived_usr, data_type: double, config: {meta: {unit: no unit}},
         description: A fraction of the derived TRP.}
      - {name: derived_trp, data_type: double, config: {meta: {unit: no unit}},
         description: Mean indicator of the target period.}
      - {name: reason, data_type: varchar, description: Why a derived point is null.}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
