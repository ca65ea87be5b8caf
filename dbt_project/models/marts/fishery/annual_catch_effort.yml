models:
  - name: annual_catch_effort
    description: >-
      One row for each stock and year, with the catch, effort and CPUE from the logbooks, and the effort scaled up to
      the total landings (Table 4).
    config:
      tags: [core]
      meta:
        needs: [logbooks or supplied_catch_effort]
        reach: {fishery: [stock, year], survey: [year]}
        disclosure:
          public: true
          blank:
            # The landing less this catch is that of the trips with no observation.
            - columns: [catch_t, effort_h, effort_units, landing_covered_pct, raising_factor]
              when: row.origin = 'computed' and pending('unobserved', row.stock, row.year)
            - columns: [landing_t, landing_covered_pct, nominal_effort_h, nominal_effort_units]
              when: {withheld: landings, same: [stock, year, landing_t]}
    data_tests:
      - is_sound: {arguments: {key: "stock, year"}}
      - holds:
          name: cpue_is_catch_over_effort
          arguments:
            condition: >-
              origin = 'supplied' or abs(cpue_kg_h * effort_h - 1000 * catch_t) <= 1e-9 * (1000 * catch_t)
      - holds:
          name: coverage_is_catch_over_landing
          arguments:
            condition: abs(landing_covered_pct * landing_t - 100 * catch_t) <= 1e-9 * (100 * catch_t)
      - holds:
          name: nominal_effort_is_landing_over_cpue
          arguments:
            condition: abs(nominal_effort_h * cpue_kg_h - 1000 * landing_t) <= 1e-9 * (1000 * landing_t)
      - is_sum_of:
          name: months_sum_to_the_nominal_effort
          arguments:
            whole: nominal_effort_h
            parts: ref('monthly_catch_effort')
            part: effort_h
            key: stock, year
            whole_where: "origin = 'computed'"
      - is_sum_of:
          name: squares_sum_to_the_nominal_effort
          arguments:
            whole: nominal_effort_h
            parts: ref('square_catch_effort')
            part: effort_h
            key: stock, year
            whole_where: "origin = 'computed'"
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: year, data_type: bigint, config: {meta: {unit: calendar year}}, description: "{{ doc('year') }}"}
      - {name: n_observations, data_type: bigint, config: {meta: {unit: count}},
         description: "{{ doc('n_observations') }}"}
      - {name: catch_t, data_type: double, config: {meta: {unit: t}},
         description: "The catch of the logbook observations, in tonnes."}
      - {name: effort_h, data_type: double, config: {meta: {unit: h}},
         description: "The fishing effort of the logbook observations, in hours."}
      - {name: cpue_kg_h, data_type: double, config: {meta: {unit: kg/h}},
         description: "The nominal CPUE, in kg/h: the catch divided by the effort."}
      - {name: cpue_se_kg_h, data_type: double, config: {meta: {unit: kg/h}},
         description: "The standard error of the nominal CPUE, in kg/h."}
      - {name: landing_covered_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "The catch of the logbook observations, as a percentage of the year's landings."}
      - {name: landing_t, data_type: double, config: {meta: {unit: t}}, description: "{{ doc('landing_t') }}"}
      - {name: raising_factor, data_type: double, config: {meta: {unit: no unit}},
         description: "The factor that scales the logbook observations up to the whole fishery: the year's landings
           divided by the catch of the observations."}
      - {name: n_vessels, data_type: bigint, config: {meta: {unit: count}}, description: "{{ doc('n_vessels') }}"}
      - {name: nominal_effort_h, data_type: double, config: {meta: {unit: h}},
         description: "The nominal effort of the whole fishery, in hours: the year's landings divided by the nominal
           CPUE."}
      - {name: reason, data_type: varchar, description: "{{ doc('reason') }}"}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: origin, data_type: varchar, description: "{{ doc('origin') }}"}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
      - {name: effort_unit, data_type: varchar,
         description: "{{ doc('unit_of_effort') }}"}
      - {name: effort_units, data_type: double, config: {meta: {unit: effort_unit}},
         description: "The fishing effort of the logbook observations, in `effort_unit`."}
      - {name: cpue_kg_unit, data_type: double, config: {meta: {unit: kg/effort_unit}},
         description: "{{ doc('cpue_kg_unit') }}"}
      - {name: cpue_se_kg_unit, data_type: double, config: {meta: {unit: kg/effort_unit}},
         description: "The standard error of the nominal CPUE, in kg per `effort_unit`."}
      - {name: nominal_effort_units, data_type: double, config: {meta: {unit: effort_unit}},
         description: "The nominal effort of the whole fishery, in `effort_unit`: the year's landings divided by the
           nominal CPUE."}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
