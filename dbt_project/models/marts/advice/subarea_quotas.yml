models:
  - name: subarea_quotas
    description: >-
      One row for each stock, subarea and harvest year, with the subarea's share of the projected harvest and of the TAC
      that the rule gives. These figures are not official advice.
    config:
      meta:
        rows_from: [settings.advice_subarea_shares, subarea_biomass]
        needs: [survey_tows, areas]
        reach: {fishery: [stock]}
        disclosure: {public: true, because: "the indices and the advice are public, however few vessels fished"}
    data_tests:
      - is_sound: {arguments: {key: "stock, subarea, harvest_year"}}
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: subarea, data_type: varchar, description: "{{ doc('subarea') }}"}
      - {name: harvest_year, data_type: bigint, config: {meta: {unit: "calendar year"}},
         description: "{{ doc('harvest_year') }}"}
      - {name: share_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "The subarea's share of the stock's harvest and TAC, in percent."}
      - {name: share_basis, data_type: varchar,
         description: "How the subarea's share was set: `biomass` if it is the subarea's share of the previous year's
           survey biomass, or `fixed` if the settings give it."}
      - {name: projected_harvest_t, data_type: double, config: {meta: {unit: "t"}},
         description: "The subarea's part of the stock's projected harvest, in tonnes."}
      - {name: rule_tac_t, data_type: double, config: {meta: {unit: "t"}},
         description: "The subarea's part of the TAC that the rule gives for the stock, in tonnes."}
      - {name: needs_review, data_type: boolean,
         description: "Whether the stock's advice is affected by a finding that needs review and has not been
           accepted."}
      - {name: reason, data_type: varchar, description: "{{ doc('reason') }}"}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
