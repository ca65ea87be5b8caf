models:
  - name: spatial_indices
    description: >-
      One row a stock and year: how widely and evenly the stock is spread (Table 14). A tow is of its stratum's stock.
    config:
      meta:
        needs: [survey_tows, survey_catches, survey_strata]
        disclosure: {public: true}
    data_tests:
      - is_sound: {arguments: {key: "stock, year"}}
      - holds:
          name: areas_are_nested
          arguments:
            condition: d95_km2 <= dwao_km2 + 1e-6 and dwao_km2 <= study_area_km2 + 1e-6
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: year, data_type: bigint, config: {meta: {unit: calendar year}}, description: "{{ doc('year') }}"}
      - {name: coverage, data_type: varchar,
         description: "`extended` if the stock had a tow in an extended stratum. Areas of the two coverages do not
           compare."}
      - {name: study_area_km2, data_type: double, config: {meta: {unit: km²}},
         description: "The area of the stock's strata, in km²."}
      - {name: n_stations, data_type: bigint, config: {meta: {unit: count}}, description: "{{ doc('n_stations') }}"}
      - {name: sampled_area_km2, data_type: double, config: {meta: {unit: km²}},
         description: "That of those with a tow, in km²."}
      - {name: dwao_km2, data_type: double, config: {meta: {unit: km²}},
         description: "The design-weighted area of occupancy: what the tows with a catch stand for, in km²."}
      - {name: d95_km2, data_type: double, config: {meta: {unit: km²}},
         description: "The least area that holds 95% of the biomass, in km²."}
      - {name: gini, data_type: double, config: {meta: {unit: no unit}},
         description: "Gini's index, from 0 for an even spread towards 1."}
      - {name: dfo_d95_km2, data_type: double, config: {meta: {unit: "km²"}},
         description: "D95 as Table 14 computes it, with tows ranked by their biomass, in km²."}
      - {name: dfo_gini, data_type: double, config: {meta: {unit: "no unit"}},
         description: "Gini's index as Table 14 computes it, with densities not weighted by area."}
      - {name: reason, data_type: varchar, description: "{{ doc('reason') }}"}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
