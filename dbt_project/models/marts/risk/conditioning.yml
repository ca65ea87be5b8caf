models:
  - name: conditioning
    description: >-
      One row a stock and year after the base period: the harvest's multiplier computed from temperatures (Table 28),
      beside any adopted one.
    config:
      meta:
        rows_from: [int_advice__warming, raw.temperatures]
        needs: [temperatures]
        # Not by year: reference means, fits and the rules' guards look at the whole series.
        reach: {fishery: [stock]}
        disclosure: {public: true}
    data_tests:
      - is_sound: {arguments: {key: "stock, harvest_year"}}
      - holds:
          name: multiplier_or_reason
          arguments:
            condition: (computed_multiplier is null) = (reason is not null)
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: indicator_year, data_type: bigint, config: {meta: {unit: calendar year}},
         description: "{{ doc('indicator_year') }}"}
      - {name: harvest_year, data_type: bigint, config: {meta: {unit: calendar year}},
         description: "{{ doc('harvest_year') }}"}
      - {name: depth_m, data_type: double, config: {meta: {unit: m}},
         description: "The depth of the series, in metres."}
      - {name: n_base_years, data_type: bigint, config: {meta: {unit: count}},
         description: Years of the base period that have a temperature.}
      - {name: base_c, data_type: double, config: {meta: {unit: °C}}, description: "Their mean, in °C."}
      - {name: current_c, data_type: double, config: {meta: {unit: °C}},
         description: "The mean of the last years, in °C."}
      - {name: warmest_c, data_type: double, config: {meta: {unit: °C}},
         description: "The warmest year to date, in °C."}
      - {name: warming_fraction, data_type: double, config: {meta: {unit: no unit}},
         description: "E, the current less the base over the stock's full warming, held to 0-1."}
      - {name: computed_multiplier, data_type: double, config: {meta: {unit: no unit}},
         description: 1 less E x the median reduction.}
      - {name: low_multiplier, data_type: double, config: {meta: {unit: no unit}},
         description: "The lower end of its interval, from the ranges of sensitivity and severity."}
      - {name: high_multiplier, data_type: double, config: {meta: {unit: no unit}}, description: The upper end.}
      - {name: adopted_multiplier, data_type: double, config: {meta: {unit: no unit}},
         description: "That of the settings, which wins in the advice."}
      - {name: reason, data_type: varchar, description: "{{ doc('reason') }}"}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
