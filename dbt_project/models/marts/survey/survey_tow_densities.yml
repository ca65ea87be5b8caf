models:
  - name: survey_tow_densities
    description: >-
      One row for each usable survey tow and each year in which it is used, with the tow's position and its density of
      the target species. A tow that is borrowed by another year has a row for each year. A density of zero means that
      none was caught. A tow whose catch is unknown is listed in `audit.exclusions` instead.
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
      - {name: tow_id, data_type: varchar, description: "The identifier of the survey tow."}
      - {name: year, data_type: bigint, config: {meta: {unit: calendar year}},
         description: "The survey year in whose estimates the tow is used."}
      - {name: is_borrowed, data_type: boolean,
         description: "Whether the tow was made in another year and borrowed for the estimates of the row's year."}
      - {name: date, data_type: date, description: "The date of the tow."}
      - {name: stock, data_type: varchar,
         description: "The code of the stock whose polygon contains the tow. Null if the tow is outside every stock."}
      - {name: stratum, data_type: varchar, description: "The survey stratum of the tow."}
      - {name: coverage, data_type: varchar,
         description: "The part of the survey that the tow is in: `core`, or `extended` for a stratum that was added
           to the core area."}
      - {name: latitude_deg, data_type: double, config: {meta: {unit: degrees}},
         description: "{{ doc('latitude_deg') }}"}
      - {name: longitude_deg, data_type: double, config: {meta: {unit: degrees}},
         description: "{{ doc('longitude_deg') }}"}
      - {name: x_km, data_type: double, config: {meta: {unit: km}},
         description: "The easting of the tow in the map projection given in the settings, in km."}
      - {name: y_km, data_type: double, config: {meta: {unit: km}},
         description: "The northing of the tow in the map projection given in the settings, in km."}
      - {name: depth_m, data_type: double, config: {meta: {unit: m}},
         description: "The bottom depth at the tow, in metres."}
      - {name: bottom_temperature_c, data_type: double, config: {meta: {unit: °C}},
         description: "The bottom temperature at the tow, in °C."}
      - {name: oxygen_saturation_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "The oxygen saturation of the bottom water at the tow, in percent."}
      - {name: swept_area_km2, data_type: double, config: {meta: {unit: km²}},
         description: "The area swept by the tow, in km²."}
      - {name: swept_area_basis, data_type: varchar,
         description: "How the swept area was obtained: `given` in the raw file, computed from the tow's `distance`,
           or computed from its `duration_and_speed`."}
      - {name: calibration_factor, data_type: double, config: {meta: {unit: no unit}},
         description: "The calibration factor by which the tow's catch was multiplied. It is 1 if no calibration
           applies."}
      - {name: male_density_kg_km2, data_type: double, config: {meta: {unit: kg/km²}},
         description: "The density of males in the tow, in kg/km². It includes a share of any unsexed catch, according
           to the tow's own sex ratio."}
      - {name: female_density_kg_km2, data_type: double, config: {meta: {unit: kg/km²}},
         description: "The density of females in the tow, in kg/km². It includes a share of any unsexed catch,
           according to the tow's own sex ratio."}
      - {name: unsexed_density_kg_km2, data_type: double, config: {meta: {unit: kg/km²}},
         description: "The tow's whole density if none of its catch was sexed, and zero otherwise, in kg/km²."}
      - {name: total_density_kg_km2, data_type: double, config: {meta: {unit: kg/km²}},
         description: "The sum of the tow's male, female and unsexed densities, in kg/km²."}
      - {name: file, data_type: varchar, description: "The raw file from which the tow was read."}
      - {name: line, data_type: bigint, config: {meta: {unit: no unit}},
         description: "The number of the tow's line in its raw file."}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
