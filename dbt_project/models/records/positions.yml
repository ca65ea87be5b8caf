models:
  - name: positions
    description: >-
      One row a vessel's position, with the interval that it ends.
    config: {materialized: draft_view, meta: {extras: [vms_positions]}}
    columns:
      - {name: vessel_id, data_type: varchar, description: "The vessel."}
      - {name: time_utc, data_type: timestamp, description: "In UTC."}
      - {name: date, data_type: date, description: "The day, in the region's time zone."}
      - {name: year, data_type: bigint, description: "That of the day."}
      - {name: latitude_deg, data_type: double, description: "{{ doc('latitude_deg') }}"}
      - {name: longitude_deg, data_type: double, description: "{{ doc('longitude_deg') }}"}
      - {name: duration_h, data_type: double, description: "Hours since the vessel's last sound position."}
      - {name: speed_kn, data_type: double, description: "Its speed in a straight line from there, in knots."}
      - {name: activity, data_type: varchar,
         description: "`trawling`, `slow` or `steaming`; `other` at trawling speed near a port or with no logbook; or
           `unknown`."}
      - {name: exclusion, data_type: varchar, description: "Why the interval is not in the footprint."}
      - {name: file, data_type: varchar, description: "The row's raw file."}
      - {name: line, data_type: bigint, description: "Its line in that file."}
