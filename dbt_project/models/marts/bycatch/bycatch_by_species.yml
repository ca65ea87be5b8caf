models:
  - name: bycatch_by_species
    description: >-
      One row a stock, year and species but the target. Zero means that no observed tow caught it, and has no
      interval.
    config:
      meta:
        needs: [observer_tows, observer_catches, logbooks or fleet_effort or supplied_catch_effort]
        disclosure:
          public: true
          activities: [observed, landed, fished]
          totals_by: stock, year
          has_amount: bycatch_kg > 0
          withhold_if: {withheld: bycatch, same: [stock, year]}
          omit: [observed_kg]
    data_tests:
      - is_sound: {arguments: {key: "stock, year, species"}}
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: year, data_type: bigint, config: {meta: {unit: calendar year}}, description: "{{ doc('year') }}"}
      - {name: species, data_type: varchar, description: "{{ doc('species') }}"}
      - {name: bycatch_kg, data_type: double, config: {meta: {unit: kg}}, description: "The fleet's catch, in kg."}
      - {name: bycatch_low_kg, data_type: double, config: {meta: {unit: kg}},
         description: "Lower end of its interval, in kg."}
      - {name: bycatch_high_kg, data_type: double, config: {meta: {unit: kg}},
         description: "Upper end of its interval, in kg."}
      - {name: cv_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "Its coefficient of variation, in percent."}
      - {name: imputed, data_type: integer, config: {meta: {unit: no unit}}, description: "{{ doc('imputed') }}"}
      - {name: bycatch_thousand, data_type: double, config: {meta: {unit: thousands}},
         description: "{{ doc('bycatch_thousand') }}"}
      - {name: n_measured, data_type: double, config: {meta: {unit: count}}, description: Number of animals measured.}
      - {name: n_observed_tows, data_type: bigint, config: {meta: {unit: count}},
         description: Number of observed tows whose catch is known.}
      - {name: n_tows, data_type: bigint, config: {meta: {unit: count}},
         description: Number of those that caught the species.}
      - {name: occurrence_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "{{ doc('occurrence_pct') }}"}
      - {name: observed_kg, data_type: double, config: {meta: {unit: kg}}, description: "Its weight in them, in kg."}
      - {name: n_vessels, data_type: bigint, config: {meta: {unit: count}}, description: "{{ doc('n_vessels') }}"}
      - {name: reason, data_type: varchar, description: "{{ doc('reason') }}"}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
