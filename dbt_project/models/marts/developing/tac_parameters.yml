models:
  - name: tac_parameters
    description: >-
      One row for each developing stock or region, with the parameters from which its options for a total allowable
      catch (TAC) are computed. A value adopted in the settings takes precedence over the value derived from the data,
      which is shown in a separate column.
    config:
      meta:
        needs: [survey_strata or supplied_biomass_estimates or supplied_gear_effort or logbooks]
        disclosure: {public: true, because: estimates of a stock are public whatever the number of vessels}
    data_tests:
      - is_sound: {arguments: {key: "stock, region"}}
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: region, data_type: varchar, description: "{{ doc('region') }}"}
      - {name: b0_t, data_type: double, config: {meta: {unit: t}},
         description: "The virgin biomass (B0) used for the TAC options, in tonnes. It is the adopted value if there
           is one, and otherwise `derived_b0_t`."}
      - {name: m_per_yr, data_type: double, config: {meta: {unit: per year}}, description: "{{ doc('m_per_yr') }}"}
      - {name: f_per_yr, data_type: double, config: {meta: {unit: per year}}, description: "{{ doc('f_per_yr') }}"}
      - {name: ts_minus_tc_yr, data_type: double, config: {meta: {unit: years}},
         description: "{{ doc('ts_minus_tc_yr') }}"}
      - {name: derived_b0_t, data_type: double, config: {meta: {unit: t}},
         description: "The virgin biomass (B0) derived from the data, as given in `virgin_biomass`, in tonnes."}
      - {name: derived_m_per_yr, data_type: double, config: {meta: {unit: per year}},
         description: "The natural mortality (M) derived from the data, per year. It is the mean of the midpoints of
           the stock's ranges of M in `mortality`."}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: derived_f_per_yr, data_type: double, config: {meta: {unit: per year}},
         description: "The fishing mortality (F) that gives the target spawning ratio when natural mortality is
           `m_per_yr`, per year."}
      - {name: spawning_ratio, data_type: double, config: {meta: {unit: no unit}},
         description: "{{ doc('spawning_ratio') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
