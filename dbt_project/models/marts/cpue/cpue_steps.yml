models:
  - name: cpue_steps
    description: >-
      One row for each stock, step and year, with the CPUE index as each factor is added to the model in turn. A change
      in `relative_index` from one step to the next shows the influence of the factor that was added.
    config:
      meta:
        needs: [logbooks]
        # Not by year: a fit looks at the whole series.
        reach: {fishery: [stock]}
        disclosure:
          public: true
          activities: [fished]
          # Its mean over all years is 1, which would give a withheld year away.
          omit: [relative_index]
    data_tests:
      - is_sound: {arguments: {key: "stock, step, year"}}
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: year, data_type: bigint, config: {meta: {unit: calendar year}}, description: "{{ doc('year') }}"}
      - {name: step, data_type: bigint, config: {meta: {unit: no unit}},
         description: "The step of the standardization. Step 0 is the nominal CPUE of all observations. Step 1 is the
           model with year alone, fitted to the representative observations. Each later step adds one factor."}
      - {name: factor, data_type: varchar,
         description: "The factor that is added at this step, or `nominal` at step 0."}
      - {name: cpue_kg_h, data_type: double, config: {meta: {unit: kg/h}},
         description: "The CPUE index of a trawl fishery at this step, in kg/h. At the last step, it is the standardized
           CPUE."}
      - {name: cpue_kg_trap, data_type: double, config: {meta: {unit: kg/trap}},
         description: "The CPUE index of a trap fishery at this step, in kg per trap. From step 1 on, it is corrected to
           the standard soak time."}
      - {name: n_vessels, data_type: bigint, config: {meta: {unit: count}}, description: "{{ doc('n_vessels') }}"}
      - {name: relative_index, data_type: double, config: {meta: {unit: no unit}},
         description: "The CPUE index at this step, divided by its geometric mean over all years."}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
      - {name: effort_unit, data_type: varchar,
         description: "{{ doc('unit_of_effort') }}"}
      - {name: cpue_kg_unit, data_type: double, config: {meta: {unit: kg/effort_unit}},
         description: "The CPUE index at this step, in kg per `effort_unit`."}
      - {name: influence, data_type: double, config: {meta: {unit: no unit}},
         description: "The factor by which this year's mix of the factor's values raised its unstandardized CPUE,
           against the mix of all years, in the full model. Over 1, standardization lowers the year."}
