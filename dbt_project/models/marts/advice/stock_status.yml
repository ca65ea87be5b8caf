models:
  - name: stock_status
    description: >-
      One row for each stock and year, with the main stock status indicator (Table 25) and the zone that it falls in.
    config:
      tags: [core]
      meta:
        needs: [supplied_indices or supplied_biomass or supplied_series or survey_tows or logbooks]
        # Not by year: reference means, fits and the rules' guards look at the whole series.
        reach: {fishery: [stock]}
        disclosure: {public: true, because: "the indices and the advice are public, however few vessels fished"}
    data_tests:
      - is_sound: {arguments: {key: "stock, year"}}
      - holds:
          name: zone_or_reason
          arguments:
            condition: (zone is null) = (reason is not null)
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: year, data_type: bigint, config: {meta: {unit: calendar year}}, description: "{{ doc('year') }}"}
      - {name: main_indicator, data_type: double, config: {meta: {unit: no unit or t}},
         description: "{{ doc('main_indicator') }}"}
      - {name: zone, data_type: varchar, description: "{{ doc('zone') }}"}
      - {name: lrp, data_type: double, config: {meta: {unit: no unit or t}},
         description: "The limit reference point (LRP) in force for the next year's harvest. Years before any LRP was
           adopted use the first one adopted."}
      - {name: usr, data_type: double, config: {meta: {unit: no unit or t}},
         description: "The upper stock reference (USR) in force for the next year's harvest. Years before any USR was
           adopted use the first one adopted."}
      - {name: n_indices, data_type: bigint, config: {meta: {unit: count}}, description: "{{ doc('n_indices') }}"}
      - {name: missing_indices, data_type: varchar,
         description: "The indices that are missing from this year's main indicator."}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
      - {name: reason, data_type: varchar, description: "{{ doc('reason') }}"}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: advice_index, data_type: varchar, description: "{{ doc('advice_index') }}"}
      - {name: limit_biomass_t, data_type: double, config: {meta: {unit: "t"}},
         description: "Under a biomass rule, the biomass that is compared with the limit reference point, in
           tonnes."}
      - {name: advice_series, data_type: varchar, description: "{{ doc('advice_series') }}"}
      - {name: advice_scale, data_type: varchar, description: "{{ doc('advice_scale') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
