models:
  - name: bycatch_by_species
    description: >-
      One row for each stock, year and non-target species, with the fleet's estimated bycatch of the species. A
      bycatch of zero means that no observed tow caught the species, and it has no confidence interval.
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
      - {name: bycatch_kg, data_type: double, config: {meta: {unit: kg}},
         description: "The fleet's estimated bycatch of the species, in kg."}
      - {name: bycatch_low_kg, data_type: double, config: {meta: {unit: kg}},
         description: "The lower bound of the confidence interval of the species' bycatch, in kg."}
      - {name: bycatch_high_kg, data_type: double, config: {meta: {unit: kg}},
         description: "The upper bound of the confidence interval of the species' bycatch, in kg."}
      - {name: cv_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "The coefficient of variation of the species' bycatch, in percent."}
      - {name: imputed, data_type: integer, config: {meta: {unit: no unit}}, description: "{{ doc('imputed') }}"}
      - {name: bycatch_thousand, data_type: double, config: {meta: {unit: thousands}},
         description: "{{ doc('bycatch_thousand') }}"}
      - {name: n_measured, data_type: double, config: {meta: {unit: count}},
         description: "The number of animals of the species that observers measured."}
      - {name: n_observed_tows, data_type: bigint, config: {meta: {unit: count}},
         description: Number of observed tows whose catch is known.}
      - {name: n_tows, data_type: bigint, config: {meta: {unit: count}},
         description: "The number of observed tows that caught the species."}
      - {name: occurrence_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "{{ doc('occurrence_pct') }}"}
      - {name: observed_kg, data_type: double, config: {meta: {unit: kg}},
         description: "The weight of the species in the observed tows, in kg, before it is raised to the whole fleet."}
      - {name: n_vessels, data_type: bigint, config: {meta: {unit: count}}, description: "{{ doc('n_vessels') }}"}
      - {name: reason, data_type: varchar, description: "{{ doc('reason') }}"}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
