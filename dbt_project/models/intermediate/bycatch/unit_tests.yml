unit_tests:
  - name: an_observed_tow_with_no_row_is_a_zero_and_one_with_a_doubtful_row_is_unknown
    description: A rejected row of the target says nothing against the bycatch.
    model: int_bycatch__placed_tows
    given:
      - input: source('raw', 'observer_tows')
        format: csv
        rows: |
          tow_id,valid,sorted
          caught,true,true
          empty,true,true
          rejected,true,true
          008,true,true
          misspelt,true,true
          torn,false,true
          unwatched,true,false
      - input: source('raw', 'observer_catches')
        format: csv
        rows: |
          tow_id,species
          caught,cod
          8,cod
          misspelt,shrimq
      - {input: "source('rejected', 'observer_tows')", rows: []}
      - input: source('rejected', 'observer_catches')
        rows: [{tow_id: rejected}, {tow_id: caught, species: shrimp}]
      - {input: "source('settings', 'stocks')", rows: [{code: north}]}
      - {input: "source('settings', 'fishery_nafo_units')", rows: []}
      - {input: "source('settings', 'target_species')", rows: [{target_species: shrimp}]}
      - {input: "source('settings', 'species')", rows: [{code: shrimp}, {code: cod}]}
      - {input: ref('int_species__target_names'), rows: [{name: shrimp}]}
      - {input: ref('int_bycatch__positions'), rows: []}
      - {input: ref('int_bycatch__units'), rows: []}
    expect:
      format: csv
      rows: |
        tow_id,exclusion
        caught,
        empty,
        rejected,catch_row_rejected
        008,catch_row_mismatched
        misspelt,catch_species_misspelt
        torn,failed_tow
        unwatched,catch_not_sorted

  - name: an_observed_catch_sums_its_parts_but_not_their_total
    model: int_bycatch__catches
    given:
      - input: source('raw', 'observer_catches')
        format: csv
        rows: |
          tow_id,species,catch_kg
          known,cod,2
          known,cod,3
          known,Total,5
          unknown,cod,7
      - input: ref('int_bycatch__tows')
        rows: [{tow_id: known, is_catch_known: true}, {tow_id: unknown, is_catch_known: false}]
      - {input: "source('settings', 'total_names')", rows: [{name: total}]}
      - {input: "source('settings', 'target_species')", rows: [{target_species: shrimp}]}
    expect:
      rows: [{tow_id: known, species: cod, catch_kg: 5}]

  - name: the_fleet_s_effort_is_the_supplied_one_or_else_the_logbooks_raised
    description: In 2001 the logged hours are doubled, as the catch is. In 2002 the supplied effort replaces them.
    model: int_bycatch__fleet
    given:
      - input: ref('int_fishery__days')
        format: csv
        rows: |
          stock,year,nafo_unit,effort_h,exclusion
          north,2001,4SI,10,
          north,2001,4SI,5,
          north,2001,4SI,99,implausible_effort
          north,2001,,4,
          north,2002,4SI,10,
      - input: ref('int_fishery__annual')
        rows: [{stock: north, year: 2001, raising_factor: 2}, {stock: north, year: 2002, raising_factor: 2}]
      - input: ref('int_bycatch__supplied_effort')
        rows: [{stock: north, year: 2002, cell: 4SI, is_total: false, effort_tows: 70}]
      - {input: ref('annual_catch_effort'), rows: []}
      - {input: ref('int_bycatch__positions'), rows: []}
      - {input: ref('int_bycatch__units'), rows: []}
    expect:
      format: csv
      rows: |
        year,cell,effort_unit,effort
        2001,4SI,h,30
        2001,,h,8
        2002,4SI,tows,70

  - name: a_cell_s_weight_is_the_fleet_s_effort_over_the_observed
    description: >-
      The 20 h in no cell follow the other 80, so A has 75 h, of which 5 were observed. B has no observer, and so no
      weight. 2002 is raised as a whole.
    model: int_bycatch__cells
    given:
      - input: ref('int_bycatch__frames')
        rows:
          - {stock: north, year: 2001, is_pooled: false, cells: "[A, B]", fleet_effort: 100, placed_effort: 80}
          - {stock: north, year: 2002, is_pooled: true, cells: "[A]", fleet_effort: 40, placed_effort: 40}
      - input: ref('int_bycatch__fleet')
        format: csv
        rows: |
          stock,year,cell,effort
          north,2001,A,60
          north,2001,B,20
          north,2001,,20
          north,2002,A,40
      - input: ref('int_bycatch__tows')
        format: csv
        rows: |
          stock,year,cell,effort,exclusion
          north,2001,A,2,
          north,2001,A,3,
          north,2001,A,4,catch_row_rejected
          north,2002,all,4,
    expect:
      format: csv
      rows: |
        year,cell,fleet_effort,observer_effort,weighting_factor
        2001,A,75,5,15
        2001,B,25,0,
        2002,all,40,4,10

  - name: a_species_that_observers_did_not_see_is_a_zero
    description: The row with no species is the total.
    model: int_bycatch__estimates
    given:
      - input: ref('int_bycatch__years')
        rows: [{stock: north, year: 2001, is_unobserved: false}]
      - input: ref('int_bycatch__catches')
        format: csv
        rows: |
          species,is_target
          cod,false
          redfish,false
          shrimp,true
      - input: ref('int_bycatch__raised')
        format: csv
        rows: |
          stock,year,species,bycatch_kg
          north,2001,cod,150
          north,2001,,150
      - {input: "source('settings', 'bycatch')", rows: [{fallback_years: 2}]}
    expect:
      format: csv
      rows: |
        species,bycatch_kg,imputed
        cod,150,0
        redfish,0,0
        ,150,0
