models:
  - name: harvest_rule
    description: >-
      One row for each stock, year of adoption and zone, with the adopted harvest line (Table 26) beside the line
      derived from the current data. A harvest line gives the harvest as an intercept plus a slope multiplied by the
      main indicator.
    config:
      meta:
        needs: [supplied_indices or commercial_lengths or survey_lengths]
        # Not by year: reference means, fits and the rules' guards look at the whole series.
        reach: {fishery: [stock]}
        disclosure: {public: true, because: "the indices and the advice are public, however few vessels fished"}
    data_tests:
      - is_sound: {arguments: {key: "stock, from_year, zone"}}
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: from_year, data_type: bigint, config: {meta: {unit: calendar year}},
         description: "{{ doc('from_year') }}"}
      - {name: zone, data_type: varchar, description: "{{ doc('zone') }}"}
      - {name: intercept_t, data_type: double, config: {meta: {unit: t}},
         description: "The intercept of the adopted harvest line, in tonnes: the harvest that the line gives at an
           indicator of 0."}
      - {name: slope_t, data_type: double, config: {meta: {unit: t per unit of the indicator}},
         description: "The slope of the adopted harvest line, in tonnes per unit of the main indicator."}
      - {name: derived_intercept_t, data_type: double, config: {meta: {unit: t}},
         description: "The intercept of the harvest line derived from the current data, in tonnes."}
      - {name: derived_slope_t, data_type: double, config: {meta: {unit: t per unit of the indicator}},
         description: "The slope of the harvest line derived from the current data, in tonnes per unit of the main
           indicator."}
      - {name: n_years, data_type: bigint, config: {meta: {unit: count}},
         description: "The number of years used to fit the derived slope of the healthy zone."}
      - {name: reason, data_type: varchar, description: "The reason why the derived harvest line is null."}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
