models:
  - name: subarea_quotas
    description: >-
      One row a stock, subarea and harvest year: its share of the harvest and of the rule's TAC. It is not official
      advice.
    config:
      meta:
        rows_from: [settings.advice_subarea_shares, subarea_biomass]
        needs: [survey_tows, areas]
        reach: {fishery: [stock]}
        disclosure: {public: true, because: indices and advice are public whatever the number of vessels}
    data_tests:
      - is_sound: {arguments: {key: "stock, subarea, harvest_year"}}
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: subarea, data_type: varchar, description: "{{ doc('subarea') }}"}
      - {name: harvest_year, data_type: bigint, config: {meta: {unit: "calendar year"}},
         description: "{{ doc('harvest_year') }}"}
      - {name: share_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "Its share of the stock's, in percent."}
      - {name: share_basis, data_type: varchar, description: "`biomass`, that of the survey the year before; or `fixed` by the settings."}
      - {name: projected_harvest_t, data_type: double, config: {meta: {unit: "t"}},
         description: "Its part of the harvest, in tonnes."}
      - {name: rule_tac_t, data_type: double, config: {meta: {unit: "t"}},
         description: "Its part of the rule's TAC, in tonnes."}
      - {name: needs_review, data_type: boolean, description: "As in `harvest_advice`."}
      - {name: reason, data_type: varchar, description: "{{ doc('reason') }}"}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
