unit_tests:
  - name: an_empty_tow_counts_in_its_square_and_an_unknown_one_does_not
    model: bycatch_squares
    given:
      - input: ref('int_bycatch__tows')
        format: csv
        rows: |
          tow_id,year,latitude_deg,longitude_deg,is_catch_known
          caught,2001,49.5,-61.1,true
          empty,2001,49.6,-61.2,true
          unknown,2001,49.6,-61.2,false
      - input: ref('int_bycatch__catches')
        rows: [{tow_id: caught, year: 2001, species: cod, is_target: false, catch_kg: 5}]
      - {input: "source('settings', 'bycatch')", rows: [{square_minutes: 15}]}
      - {input: "source('settings', 'final_year')", rows: [{final_year: 2001}]}
    expect:
      rows: [{species: cod, south_deg: 49.5, west_deg: -61.25, catch_kg_tow: 2.5, n_tows: 2}]
