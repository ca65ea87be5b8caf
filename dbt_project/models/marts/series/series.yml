models:
  - name: series
    description: >-
      One row for each stock, yearly series, sex and year that has a value, whether computed or supplied. A harvest rule
      can read any of these series. Public exports leave out computed catch rates in weight, which have their own marts,
      and the series that a workspace's own models make.
    config:
      tags: [core]
      meta:
        needs:
          - survey_tows or logbooks or supplied_indices or supplied_biomass or supplied_cpue or supplied_series
        # Not by year: fits look at the whole series.
        reach: {fishery: [stock]}
        disclosure:
          public: true
          because: the indices are public, and the catch rates that the privacy rule covers are left to their own marts
          withhold_if: >-
            row.origin = 'model'
            or row.origin = 'computed' and row.series <> 'npue'
            and row.series in (select code from source.settings.series where basis = 'fishery')
    data_tests:
      - is_sound: {arguments: {key: "stock, series, sex, year"}}
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: year, data_type: bigint, config: {meta: {unit: calendar year}}, description: "{{ doc('year') }}"}
      - {name: series, data_type: varchar,
         description: "The series: `survey_biomass`, `stratified_biomass`, `abundance`, `npue`, `cpue`, `nominal_cpue`,
           `trap_cpue`, `production_biomass`, or one that `extra_series` declares."}
      - {name: sex, data_type: varchar,
         description: "The part of the stock: `male`, `female`, `total`, or a category defined in the settings. A total
           that is neither supplied nor estimated is the sum of the sexes."}
      - {name: value, data_type: double, config: {meta: {unit: that of the column unit}},
         description: "The year's value."}
      - {name: unit, data_type: varchar, description: "The unit of the value, such as `t` or `kg/h`."}
      - {name: cv_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "The coefficient of variation of the value, in percent. Null if it is unknown."}
      - {name: origin, data_type: varchar,
         description: "Where the value comes from: `computed` from raw records, `supplied` as a finished series, or made
           by a `model` of the workspace. A sum of the sexes is `computed` if either sex is."}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
