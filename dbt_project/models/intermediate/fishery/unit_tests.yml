unit_tests:
  - name: a_trip_is_shared_on_the_best_basis_that_is_wholly_known
    model: int_fishery__trips
    given:
      - input: ref('stg_fishery__logbooks')
        format: csv
        rows: |
          trip_id,vessel_id,date,estimated_kg,effort
          estimated,V,2001-06-01,200,5
          estimated,V,2001-06-02,400,5
          one_estimate_missing,V,2001-06-04,200,2
          one_estimate_missing,V,2001-06-05,,6
          zeros,V,2001-06-07,0,5
          zeros,V,2001-06-08,0,
          not_weighed,V,2001-06-10,300,2
      - input: ref('stg_fishery__dockside_weights')
        format: csv
        rows: |
          trip_id,vessel_id,landing_date,landed_kg
          estimated,V,2001-06-03,500
          estimated,V,2001-06-03,400
          one_estimate_missing,V,2001-06-06,800
          zeros,V,2001-06-09,200
      - {input: "source('rejected', 'logbooks')", rows: []}
      - {input: "source('rejected', 'dockside_weights')", rows: []}
      - {input: "source('raw', 'logbooks')", rows: []}
      - {input: "source('raw', 'dockside_weights')", rows: []}
      - {input: ref('stg_fishery__trip_links'), rows: []}
      - {input: "source('settings', 'fishery')", rows: [{estimate_factor: 2, max_trip_days: 30}]}
      - {input: "source('settings', 'target_species')", rows: [{target_species: shrimp}]}
      - {input: "source('settings', 'species')", rows: [{code: shrimp}]}
      - {input: ref('int_species__target_names'), rows: [{name: shrimp}]}
    expect:
      format: csv
      rows: |
        trip_id,n_rows,estimated_kg,effort,landed_kg,catch_basis,exclusion
        estimated,2,600,10,900,estimates,
        one_estimate_missing,2,,8,800,effort,
        zeros,2,0,,200,equal,
        not_weighed,1,300,2,,unverified,

  - name: a_dockside_weight_is_shared_among_days
    description: 900 kg go 1 to 2 as the estimates do, 800 kg go 1 to 3 as the hours do, and 200 kg go equally.
    model: int_fishery__days
    given:
      - input: ref('int_fishery__trips')
        format: csv
        rows: |
          trip_id,catch_basis,n_sharing_rows,estimated_kg,effort,landed_kg,exclusion
          a,estimates,2,600,10,900,
          b,effort,2,,8,800,
          c,equal,2,0,,200,
          d,unverified,2,,4,,
          e,estimates,1,400,5,500,trip_has_rejected_row
      - input: ref('int_fishery__places')
        format: csv
        rows: |
          line,trip_id,stock,date,estimated_kg,effort
          1,a,north,2001-06-01,200,5
          2,a,south,2001-06-02,400,5
          3,b,north,2001-06-04,200,2
          4,b,north,2001-06-05,,6
          5,c,north,2001-06-07,0,5
          6,c,north,2001-06-08,0,
          7,d,north,2001-06-10,300,2
          8,d,north,2001-06-11,,2
          9,e,north,2001-06-13,400,5
      - input: source('settings', 'fishery')
        rows: [{method: trawl, gears: "[]", max_effort_h: 24, max_catch_kg: 50000}]
      - {input: "source('settings', 'traps')", rows: []}
      - {input: "source('settings', 'leave_out')", rows: []}
    expect:
      format: csv
      rows: |
        line,catch_kg,exclusion
        1,300,
        2,600,
        3,200,
        4,600,
        5,100,
        6,100,no_effort
        7,300,
        8,,no_catch
        9,500,trip_has_rejected_row

  - name: a_year_is_raised_to_its_landing
    description: >-
      In 2001, 1,200 kg in 20 h is 60 kg/h. The days miss that rate by 200 kg each way, so its standard error is
      sqrt(2 x 200² x 2 / 1) / 20 = 20. The landing of 3 t is 2.5 times the catch. 2002 has nothing to raise.
    model: int_fishery__annual
    given:
      - input: ref('int_fishery__observations')
        format: csv
        rows: |
          stock,year,vessel_id,catch_kg,effort_units
          north,2001,V,500,5
          north,2001,W,700,15
          north,2002,V,0,4
      - input: ref('int_fishery__landings')
        format: csv
        rows: |
          stock,year,landing_t,n_vessels
          north,2001,3,3
          north,2002,1,1
          north,2003,1,4
      - {input: "source('settings', 'fishery')", rows: [{method: trawl, effort_unit: h, covered_mark_pct: 50}]}
      - {input: "source('raw', 'logbooks')", rows: []}
      - {input: ref('int_fishery__doubts'), rows: []}
      - {input: "source('settings', 'checks')", rows: [{official_pct: 10}]}
      - {input: "source('settings', 'accepted_findings')", rows: []}
      - {input: "source('audit', 'finding_sizes')", rows: []}
      - {input: ref('int_findings__fishery'), rows: []}
    expect:
      format: csv
      rows: |
        year,catch_t,cpue_kg_unit,cpue_se_kg_unit,landing_covered_pct,raising_factor,nominal_effort_h,n_vessels
        2001,1.2,60,20,40,2.5,50,2
        2002,0,0,,0,,,1
        2003,,,,,,,4

  - name: one_factor_raises_every_month
    description: June's 500 kg and July's 1,500 kg are doubled. August has a landing but no observation, so it gets none.
    model: int_fishery__monthly
    given:
      - input: ref('int_fishery__annual')
        rows: [{stock: north, year: 2001, effort_units: 25, raising_factor: 2}]
      - input: ref('int_fishery__landings')
        rows: [{stock: north, year: 2001, landing_t: 4, recorded_landing_t: 4}]
      - input: ref('int_fishery__observations')
        format: csv
        rows: |
          stock,year,month,catch_kg,effort_units
          north,2001,6,500,10
          north,2001,7,1000,5
          north,2001,7,500,10
      - input: ref('int_fishery__landed')
        format: csv
        rows: |
          stock,year,month,catch_kg
          north,2001,6,500
          north,2001,7,3000
          north,2001,8,500
      - {input: "source('settings', 'fishery')", rows: [{summer_months: "[6, 7, 8]"}]}
    expect:
      format: csv
      rows: |
        month,catch_t,effort_units,cpue_kg_unit,covered_pct
        1,0,0,,
        2,0,0,,
        3,0,0,,
        4,0,0,,
        5,0,0,,
        6,1,20,50,100
        7,3,30,100,50
        8,0,0,,0
        9,0,0,,
        10,0,0,,
        11,0,0,,
        12,0,0,,

  - name: with_no_observation_the_records_share_the_landing_and_effort_is_unknown
    description: The landing of 8 t goes 1 to 3, as the 2 t on record do.
    model: int_fishery__monthly
    given:
      - {input: ref('int_fishery__annual'), rows: [{stock: north, year: 2001}]}
      - input: ref('int_fishery__landings')
        rows: [{stock: north, year: 2001, landing_t: 8, recorded_landing_t: 2}]
      - {input: ref('int_fishery__observations'), rows: []}
      - input: ref('int_fishery__landed')
        format: csv
        rows: |
          stock,year,month,catch_kg
          north,2001,6,500
          north,2001,7,1500
      - {input: "source('settings', 'fishery')", rows: [{summer_months: "[6, 7, 8]"}]}
    expect:
      format: csv
      rows: |
        month,catch_t,effort_units
        1,0,
        2,0,
        3,0,
        4,0,
        5,0,
        6,2,
        7,6,
        8,0,
        9,0,
        10,0,
        11,0,
        12,0,
