models:
  - name: survey_tow_densities
    description: >-
      One row for each usable tow and year in which it counts: a borrowed tow has two. Zero means that none
      was caught; a tow whose catch is unknown is in audit.exclusions instead.
    config:
      meta:
        needs: [survey_tows, survey_catches]
        reach: {fishery: [stock, year], survey: [year]}
        disclosure:
          public: true
          omit: [file, line]
    data_tests:
      - is_sound: {arguments: {key: "year, tow_id"}}
      - holds:
          name: tow_sexes_add_up
          arguments:
            condition: >-
              abs(male_density_kg_km2 + female_density_kg_km2 + unsexed_density_kg_km2 - total_density_kg_km2)
              <= 1e-9 * total_density_kg_km2
    columns:
      - {name: tow_id, data_type: varchar, description: The tow.}
      - {name: year, data_type: bigint, config: {meta: {unit: calendar year}},
         description: The survey year in which the tow counts.}
      - {name: is_borrowed, data_type: boolean, description: Whether the tow was made in another year.}
      - {name: date, data_type: date, description: The day of the tow.}
      - {name: stock, data_type: varchar, description: The stock whose polygon holds the tow. Null if none does.}
      - {name: stratum, data_type: varchar, description: Survey stratum.}
      - {name: coverage, data_type: varchar, description: "`core`, or `extended` for a tow in an added stratum."}
      - {name: latitude_deg, data_type: double, config: {meta: {unit: degrees}},
         description: "{{ doc('latitude_deg') }}"}
      - {name: longitude_deg, data_type: double, config: {meta: {unit: degrees}},
         description: "{{ doc('longitude_deg') }}"}
      - {name: x_km, data_type: double, config: {meta: {unit: km}},
         description: "Easting on the settings' projection, in km."}
      - {name: y_km, data_type: double, config: {meta: {unit: km}}, description: "Northing, in km."}
      - {name: depth_m, data_type: double, config: {meta: {unit: m}}, description: "Bottom depth, in metres."}
      - {name: bottom_temperature_c, data_type: double, config: {meta: {unit: °C}},
         description: "Bottom temperature, in °C."}
      - {name: oxygen_saturation_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "Oxygen saturation at the bottom, in percent."}
      - {name: swept_area_km2, data_type: double, config: {meta: {unit: km²}}, description: "Area swept, in km²."}
      - {name: swept_area_basis, data_type: varchar, description: "`given`, `distance` or `duration_and_speed`."}
      - {name: calibration_factor, data_type: double, config: {meta: {unit: no unit}},
         description: The factor that the catch was multiplied by; 1 if none.}
      - {name: male_density_kg_km2, data_type: double, config: {meta: {unit: kg/km²}},
         description: "Males, with their share of unsexed catch, in kg/km²."}
      - {name: female_density_kg_km2, data_type: double, config: {meta: {unit: kg/km²}},
         description: "Females, with their share of unsexed catch, in kg/km²."}
      - {name: unsexed_density_kg_km2, data_type: double, config: {meta: {unit: kg/km²}},
         description: "The catch of a tow in which nothing was sexed, in kg/km²."}
      - {name: total_density_kg_km2, data_type: double, config: {meta: {unit: kg/km²}},
         description: "The three together, in kg/km²."}
      - {name: file, data_type: varchar, description: The tow's raw file.}
      - {name: line, data_type: bigint, config: {meta: {unit: no unit}}, description: The tow's line in that file.}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
