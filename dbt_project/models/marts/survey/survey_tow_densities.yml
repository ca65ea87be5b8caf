models:
  - name: survey_tow_densities
    description: >-
      One row for each usable tow and year in which it counts: a borrowed tow has two. Zero means that none
      was caught; a tow whose catch is unknown is in audit.exclusions instead.
    config:
      meta: {needs: [survey_tows, survey_catches]}
    data_tests:
      - is_sound: {arguments: {key: "year, tow_id"}}
      - holds:
          name: tow_sexes_add_up
          arguments:
            condition: >-
              abs(male_density_kg_km2 + female_density_kg_km2 + unsexed_density_kg_km2 - total_density_kg_km2)
              <= 1e-9 * total_density_kg_km2
    columns:
      - name: tow_id
        description: The tow.
      - name: year
        description: The survey year in which the tow counts.
      - name: is_borrowed
        description: Whether the tow was made in another year.
      - name: date
        description: The day of the tow.
      - name: stock
        description: The stock whose polygon holds the tow. Null if none does.
      - name: stratum
        description: Survey stratum.
      - name: coverage
        description: "`core`, or `extended` for a tow in an added stratum."
      - {name: latitude_deg, description: "{{ doc('latitude_deg') }}"}
      - {name: longitude_deg, description: "{{ doc('longitude_deg') }}"}
      - name: x_km
        description: Easting on the settings' projection, in km.
      - name: y_km
        description: Northing, in km.
      - name: depth_m
        description: Bottom depth, in metres.
      - name: bottom_temperature_c
        description: Bottom temperature, in °C.
      - name: oxygen_saturation_pct
        description: Oxygen saturation at the bottom, in percent.
      - name: swept_area_km2
        description: Area swept, in km².
      - name: swept_area_basis
        description: "`given`, `distance` or `duration_and_speed`."
      - name: calibration_factor
        description: The factor that the catch was multiplied by; 1 if none.
      - name: male_density_kg_km2
        description: Males, with their share of unsexed catch, in kg/km².
      - name: female_density_kg_km2
        description: Females, with their share of unsexed catch, in kg/km².
      - name: unsexed_density_kg_km2
        description: The catch of a tow in which nothing was sexed, in kg/km².
      - name: total_density_kg_km2
        description: The three together, in kg/km².
      - name: file
        description: The tow's raw file.
      - name: line
        description: The tow's line in that file.
      - {name: is_provisional, description: "{{ doc('is_provisional') }}"}
