models:
  - name: positions
    description: >-
      One row for each vessel monitoring system (VMS) position, with the duration, speed and activity of the interval
      since the vessel's previous position.
    config: {materialized: draft_view, meta: {extras: [vms_positions]}}
    columns:
      - {name: vessel_id, data_type: varchar, description: "The identifier of the vessel."}
      - {name: time_utc, data_type: timestamp, description: "The time of the position, in UTC."}
      - {name: date, data_type: date, description: "The day of the position, in the region's time zone."}
      - {name: year, data_type: bigint, description: "The year of the position, in the region's time zone."}
      - {name: latitude_deg, data_type: double, description: "{{ doc('latitude_deg') }}"}
      - {name: longitude_deg, data_type: double, description: "{{ doc('longitude_deg') }}"}
      - {name: duration_h, data_type: double,
         description: "The time since the vessel's previous valid position, in hours."}
      - {name: speed_kn, data_type: double,
         description: "The vessel's speed in a straight line from its previous valid position, in knots."}
      - {name: activity, data_type: varchar,
         description: "What the vessel was doing during the interval: `trawling`, `slow`, `steaming`, `other` or
           `unknown`. `other` means that it moved at trawling speed, but near a port or on a day with no logbook row."}
      - {name: exclusion, data_type: varchar,
         description: "The reason why the interval is excluded from the trawl footprint."}
      - {name: file, data_type: varchar, description: "The raw file that the row comes from."}
      - {name: line, data_type: bigint, description: "The row's line number in its raw file."}
