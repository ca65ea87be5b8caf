models:
  - name: survey_tows
    description: >-
      One row a survey tow, usable or not.
    config: {meta: {extras: [survey_tows]}}
    data_tests:
      - one_row_per: {arguments: {key: "tow_id"}}
      - has_the_rows_of: {name: survey_tows_has_every_tow, arguments: {others: ["source('raw', 'survey_tows')"]}}
    columns:
      - {name: tow_id, data_type: varchar, description: "The tow."}
      - {name: date, data_type: date, description: "The day of the tow."}
      - {name: year, data_type: bigint, description: "The survey's year."}
      - {name: stock, data_type: varchar, description: "The stock whose polygon holds it."}
      - {name: stratum, data_type: varchar, description: "Its stratum."}
      - {name: coverage, data_type: varchar,
         description: "`core` for the area surveyed throughout the series, `extended` for what was added later."}
      - {name: latitude_deg, data_type: double, description: "{{ doc('latitude_deg') }}"}
      - {name: longitude_deg, data_type: double, description: "{{ doc('longitude_deg') }}"}
      - {name: depth_m, data_type: double, description: "Bottom depth, in metres."}
      - {name: bottom_temperature_c, data_type: double, description: "In °C."}
      - {name: oxygen_saturation_pct, data_type: double, description: "At the bottom, in percent."}
      - {name: swept_area_km2, data_type: double, description: "The area swept, in km²."}
      - {name: calibration_factor, data_type: double,
         description: "What the target's catch is multiplied by, for another vessel or trawl."}
      - {name: exclusion, data_type: varchar, description: "Why the target's estimates leave it out."}
      - {name: file, data_type: varchar, description: "The row's raw file."}
      - {name: line, data_type: bigint, description: "Its line in that file."}
