models:
  - name: spatial_totals
    description: >-
      One row for each year, with indices of how widely and how evenly all stocks together are distributed. It is
      computed like `spatial_indices`, over the core strata. The table corresponds to the rows for the whole Gulf in
      Table 14 of DFO Research Document 2022/027.
    config:
      meta:
        needs: [survey_tows, survey_catches, survey_strata]
        disclosure: {public: true}
    data_tests:
      - is_sound: {arguments: {key: "year"}}
    columns:
      - {name: year, data_type: bigint, config: {meta: {unit: calendar year}}, description: "{{ doc('year') }}"}
      - {name: study_area_km2, data_type: double, config: {meta: {unit: km²}},
         description: "The total area of the core strata of all stocks, in km²."}
      - {name: n_stations, data_type: bigint, config: {meta: {unit: count}}, description: "{{ doc('n_stations') }}"}
      - {name: sampled_area_km2, data_type: double, config: {meta: {unit: km²}},
         description: "The total area of the core strata that have at least one tow, in km²."}
      - {name: dwao_km2, data_type: double, config: {meta: {unit: km²}},
         description: "The design-weighted area of occupancy (DWAO): the area represented by the tows that caught the
           target species, in km²."}
      - {name: d95_km2, data_type: double, config: {meta: {unit: km²}},
         description: "The smallest area that contains 95% of the biomass (D95), in km²."}
      - {name: gini, data_type: double, config: {meta: {unit: no unit}},
         description: "The Gini index of the spatial concentration of the biomass. It is 0 for an even distribution,
           and approaches 1 as the biomass becomes more concentrated."}
      - {name: dfo_d95_km2, data_type: double, config: {meta: {unit: km²}},
         description: "The area that contains 95% of the biomass (D95), in km², computed as in Table 14 of DFO
           Research Document 2022/027. That method ranks tows by the biomass that they represent instead of by
           density."}
      - {name: dfo_gini, data_type: double, config: {meta: {unit: no unit}},
         description: "The Gini index of the spatial concentration of the biomass, computed as in Table 14 of DFO
           Research Document 2022/027. That method does not weight the densities by area."}
      - {name: reason, data_type: varchar, description: "{{ doc('reason') }}"}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
