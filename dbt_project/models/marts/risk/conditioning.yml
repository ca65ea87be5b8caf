models:
  - name: conditioning
    description: >-
      One row for each stock and year after the base period, with the harvest multiplier computed from water
      temperatures (Table 28) beside the adopted multiplier, if there is one.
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
         description: "The depth of the stock's temperature series, in metres."}
      - {name: n_base_years, data_type: bigint, config: {meta: {unit: count}},
         description: "The number of years in the base period that have a temperature."}
      - {name: base_c, data_type: double, config: {meta: {unit: °C}},
         description: "The mean temperature of the base period, in °C."}
      - {name: current_c, data_type: double, config: {meta: {unit: °C}},
         description: "The current temperature, in °C: the mean of the last `conditioning.current_years` years, up to
           the indicator year."}
      - {name: warmest_c, data_type: double, config: {meta: {unit: °C}},
         description: "The highest annual temperature up to the indicator year, in °C."}
      - {name: warming_fraction, data_type: double, config: {meta: {unit: no unit}},
         description: "The warming fraction E: the current temperature minus the base temperature, divided by the
           stock's full warming in `conditioning.full_warmings`. It is limited to the range 0 to 1."}
      - {name: computed_multiplier, data_type: double, config: {meta: {unit: no unit}},
         description: "The harvest multiplier computed from temperatures: 1 - E x R, where E is the warming fraction and
           R is the median reduction of the harvest at full warming."}
      - {name: low_multiplier, data_type: double, config: {meta: {unit: no unit}},
         description: "The lower bound of the interval of the computed multiplier. The interval comes from the ranges of
           sensitivity and severity in the settings."}
      - {name: high_multiplier, data_type: double, config: {meta: {unit: no unit}},
         description: "The upper bound of the interval of the computed multiplier."}
      - {name: adopted_multiplier, data_type: double, config: {meta: {unit: no unit}},
         description: "The harvest multiplier adopted in `advice.multipliers`. In the advice, it takes precedence over
           the computed multiplier."}
      - {name: reason, data_type: varchar, description: "{{ doc('reason') }}"}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
