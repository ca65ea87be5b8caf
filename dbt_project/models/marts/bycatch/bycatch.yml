models:
  - name: bycatch
    description: >-
      One row for each stock and year, with the fleet's estimated catch of all species other than the target. The
      table corresponds to Table 32 of DFO Research Document 2022/027.
    config:
      tags: [core]
      meta:
        rows_from: [int_bycatch__estimates]
        needs: [observer_tows, observer_catches, logbooks or fleet_effort or supplied_catch_effort]
        disclosure:
          public: true
          blank:
            - {columns: [landing_t, bycatch_ratio_pct], when: {withheld: landings, same: [stock, year]}}
          activities: [observed, landed, fished]
    data_tests:
      - is_sound: {arguments: {key: "stock, year"}}
      - holds:
          name: bycatch_or_reason
          arguments:
            condition: (bycatch_t is null) = (reason is not null)
      - holds:
          name: bycatch_within_its_interval
          arguments:
            condition: bycatch_t between bycatch_low_t and bycatch_high_t
      - is_sum_of:
          name: species_sum_to_the_bycatch
          arguments:
            whole: 1000 * bycatch_t
            parts: ref('bycatch_by_species')
            part: bycatch_kg
            key: stock, year
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: year, data_type: bigint, config: {meta: {unit: calendar year}}, description: "{{ doc('year') }}"}
      - {name: bycatch_t, data_type: double, config: {meta: {unit: t}},
         description: "The fleet's estimated catch of all species other than the target, in tonnes."}
      - {name: bycatch_ratio_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "The bycatch as a percentage of the landings of the target species."}
      - {name: imputed, data_type: integer, config: {meta: {unit: no unit}}, description: "{{ doc('imputed') }}"}
      - {name: bycatch_low_t, data_type: double, config: {meta: {unit: t}},
         description: "The lower bound of the confidence interval of the bycatch, in tonnes."}
      - {name: bycatch_high_t, data_type: double, config: {meta: {unit: t}},
         description: "The upper bound of the confidence interval of the bycatch, in tonnes."}
      - {name: cv_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "The coefficient of variation of the bycatch, in percent."}
      - {name: landing_t, data_type: double, config: {meta: {unit: t}}, description: "{{ doc('landing_t') }}"}
      - {name: imputed_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "The percentage of the fleet's effort that is in cells (groups of NAFO units) with no observed
           tow. The bycatch of those cells is imputed."}
      - {name: imputed_cells, data_type: varchar,
         description: "The cells (groups of NAFO units) that were fished but have no observed tow, so that their
           bycatch is imputed."}
      - {name: n_tows, data_type: bigint, config: {meta: {unit: count}},
         description: "The number of observed tows whose catches were raised to the whole fleet."}
      - {name: n_trips, data_type: bigint, config: {meta: {unit: count}},
         description: "The number of observed trips whose catches were raised to the whole fleet."}
      - {name: n_vessels, data_type: bigint, config: {meta: {unit: count}}, description: "{{ doc('n_vessels') }}"}
      - {name: reason, data_type: varchar, description: "{{ doc('reason') }}"}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
