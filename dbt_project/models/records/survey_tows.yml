models:
  - name: survey_tows
    description: >-
      One row for each survey tow, whether or not it is usable, with its position, conditions and swept area.
    config: {meta: {extras: [survey_tows]}}
    data_tests:
      - one_row_per: {arguments: {key: "tow_id"}}
      - has_the_rows_of: {name: survey_tows_has_every_tow, arguments: {others: ["source('raw', 'survey_tows')"]}}
    columns:
      - {name: tow_id, data_type: varchar, description: "The identifier of the tow."}
      - {name: date, data_type: date, description: "The day of the tow."}
      - {name: year, data_type: bigint, description: "The year of the survey."}
      - {name: stock, data_type: varchar, description: "The stock whose polygon contains the tow."}
      - {name: stratum, data_type: varchar, description: "The survey stratum of the tow."}
      - {name: coverage, data_type: varchar,
         description: "The part of the survey area: `core` for the area surveyed throughout the series, or `extended`
           for the area that was added later."}
      - {name: latitude_deg, data_type: double, description: "{{ doc('latitude_deg') }}"}
      - {name: longitude_deg, data_type: double, description: "{{ doc('longitude_deg') }}"}
      - {name: depth_m, data_type: double, description: "Bottom depth, in metres."}
      - {name: bottom_temperature_c, data_type: double, description: "The water temperature at the bottom, in °C."}
      - {name: oxygen_saturation_pct, data_type: double,
         description: "The oxygen saturation at the bottom, in percent."}
      - {name: swept_area_km2, data_type: double, description: "The area swept, in km²."}
      - {name: calibration_factor, data_type: double,
         description: "The factor by which the catch of the target species is multiplied, to correct for a change of
           vessel or trawl."}
      - {name: exclusion, data_type: varchar,
         description: "The reason why the tow is excluded from the estimates for the target species."}
      - {name: file, data_type: varchar, description: "The raw file that the row comes from."}
      - {name: line, data_type: bigint, description: "The row's line number in its raw file."}
