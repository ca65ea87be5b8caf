models:
  - name: harvest_rule
    description: >-
      One row a stock, adoption and zone: the adopted harvest line (Table 26), with the one derived from
      today's series beside it.
    config:
      meta:
        needs: [supplied_indices or commercial_lengths or survey_lengths]
        # Not by year: reference means, fits and the rules' guards look at the whole series.
        reach: {fishery: [stock]}
        disclosure: {public: true, because: indices and advice are public whatever the number of vessels}
    data_tests:
      - is_sound: {arguments: {key: "stock, from_year, zone"}}
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: from_year, data_type: bigint, config: {meta: {unit: calendar year}},
         description: "{{ doc('from_year') }}"}
      - {name: zone, data_type: varchar, description: "{{ doc('zone') }}"}
      - {name: intercept_t, data_type: double, config: {meta: {unit: t}},
         description: "Adopted harvest at an indicator of 0, in tonnes."}
      - {name: slope_t, data_type: double, config: {meta: {unit: t per unit of the indicator}},
         description: Adopted tonnes per unit of the indicator.}
      - {name: derived_intercept_t, data_type: double, config: {meta: {unit: t}},
         description: "The derived intercept, in tonnes."}
      - {name: derived_slope_t, data_type: double, config: {meta: {unit: t per unit of the indicator}},
         description: "The derived slope, in tonnes per unit of the indicator."}
      - {name: n_years, data_type: bigint, config: {meta: {unit: count}},
         description: Number of years in the fit of the derived healthy slope.}
      - {name: reason, data_type: varchar, description: Why a derived line is null.}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
