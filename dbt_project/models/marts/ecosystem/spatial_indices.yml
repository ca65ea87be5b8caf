models:
  - name: spatial_indices
    description: >-
      One row for each stock and year, with indices of how widely and how evenly the stock is distributed. In this
      table, a tow is assigned to the stock of its stratum. The table corresponds to Table 14 of DFO Research Document
      2022/027.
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
         description: "The survey area that the indices cover: `extended` if the stock had a tow in an extended
           stratum that year, and otherwise `core`. Areas cannot be compared between the two coverages."}
      - {name: study_area_km2, data_type: double, config: {meta: {unit: km²}},
         description: "The total area of the stock's strata in the row's coverage, in km²."}
      - {name: n_stations, data_type: bigint, config: {meta: {unit: count}}, description: "{{ doc('n_stations') }}"}
      - {name: sampled_area_km2, data_type: double, config: {meta: {unit: km²}},
         description: "The total area of the stock's strata that have at least one tow, in km²."}
      - {name: dwao_km2, data_type: double, config: {meta: {unit: km²}},
         description: "The design-weighted area of occupancy (DWAO): the area represented by the tows that caught the
           target species, in km²."}
      - {name: d95_km2, data_type: double, config: {meta: {unit: km²}},
         description: "The smallest area that contains 95% of the biomass (D95), in km²."}
      - {name: gini, data_type: double, config: {meta: {unit: no unit}},
         description: "The Gini index of the spatial concentration of the biomass. It is 0 for an even distribution,
           and approaches 1 as the biomass becomes more concentrated."}
      - {name: dfo_d95_km2, data_type: double, config: {meta: {unit: "km²"}},
         description: "The area that contains 95% of the biomass (D95), in km², computed as in Table 14 of DFO
           Research Document 2022/027. That method ranks tows by the biomass that they represent instead of by
           density."}
      - {name: dfo_gini, data_type: double, config: {meta: {unit: "no unit"}},
         description: "The Gini index of the spatial concentration of the biomass, computed as in Table 14 of DFO
           Research Document 2022/027. That method does not weight the densities by area."}
      - {name: reason, data_type: varchar, description: "{{ doc('reason') }}"}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
