models:
  - name: reference_points
    description: >-
      One row for each stock and year of adoption, with the adopted reference points (Table 24) beside those derived
      from the current data.
    config:
      meta:
        needs: [supplied_indices or commercial_lengths or survey_lengths]
        # Not by year: reference means, fits and the rules' guards look at the whole series.
        reach: {fishery: [stock]}
        disclosure: {public: true, because: "the indices and the advice are public, however few vessels fished"}
    data_tests:
      - is_sound: {arguments: {key: "stock, from_year"}}
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: from_year, data_type: bigint, config: {meta: {unit: calendar year}},
         description: "{{ doc('from_year') }}"}
      - {name: lrp, data_type: double, config: {meta: {unit: no unit}},
         description: "The adopted limit reference point (LRP), on the scale of the main indicator."}
      - {name: usr, data_type: double, config: {meta: {unit: no unit}},
         description: "The adopted upper stock reference (USR), on the scale of the main indicator."}
      - {name: trp, data_type: double, config: {meta: {unit: no unit}},
         description: "The adopted target reference point (TRP), on the scale of the main indicator."}
      - {name: derived_lrp, data_type: double, config: {meta: {unit: no unit}},
         description: "The limit reference point derived from the current data: the mean of the main indicator over the
           low years that the settings list for the stock."}
      - {name: derived_usr, data_type: double, config: {meta: {unit: no unit}},
         description: "The upper stock reference derived from the current data: a set fraction of the derived target
           reference point."}
      - {name: derived_trp, data_type: double, config: {meta: {unit: no unit}},
         description: "The target reference point derived from the current data: the mean of the main indicator over the
           target period."}
      - {name: reason, data_type: varchar, description: "The reason why a derived reference point is null."}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
