unit_tests:
  - name: a_count_tells_a_zero_weight_from_a_missing_one
    model: stg_survey__catches
    given:
      - input: source('raw', 'survey_catches')
        format: csv
        rows: |
          tow_id,catch_kg,catch_n
          counted_but_weightless,0,40
          none_counted,,0
          zero,0,
          blank,,
          weighed,2.5,40
      - {input: "source('settings', 'survey_categories')", rows: []}
      - {input: ref('stg_survey__measured_catches'), rows: []}
    expect:
      format: csv
      rows: |
        tow_id,catch_kg
        counted_but_weightless,
        none_counted,0
        zero,0
        blank,
        weighed,2.5

  - name: an_unusable_catch_row_leaves_its_tow_unknown_even_if_it_names_none
    description: >-
      The row of line 3 lies between those of tows 1 and 3. That of line 6 could be of any of three empty tows, and
      that of line 9 is of a species that could not be read.
    model: int_survey__unknown_catches
    given:
      - input: source('raw', 'survey_tows')
        format: csv
        rows: |
          tow_id,file,line
          1,t,1
          2,t,2
          3,t,3
          4,t,4
          5,t,5
          6,t,6
          7,t,7
          008,t,8
      - {input: ref('stg_survey__tows'), format: sql, rows: "select unnest(['1', '2', '3', '7', '008']) as tow_id, 2021 as year"}
      - input: source('raw', 'survey_catches')
        format: csv
        rows: |
          tow_id,species,file,line
          1,shrimp,c,2
          typo,shrimp,c,3
          3,shrimp,c,4
          3,cod,c,5
          lost,shrimp,c,6
          7,shrimp,c,7
          8,cod,c,8
      - {input: "source('rejected', 'survey_catches')", rows: [{tow_id: 1, file: c, line: 9}]}
      - {input: "source('rejected', 'survey_tows')", rows: []}
      - {input: "source('settings', 'target_species')", rows: [{target_species: shrimp}]}
    expect:
      format: csv
      rows: |
        tow_id,species,rule
        2,shrimp,catch_row_mismatched
        008,cod,catch_row_mismatched
        1,shrimp,catch_row_rejected
        1,cod,catch_row_rejected

  - name: a_sorted_tow_with_no_row_caught_none_and_any_doubt_makes_it_unknown
    model: int_survey__tow_catches
    given:
      - input: ref('stg_survey__tows')
        format: csv
        rows: |
          tow_id,is_sorted
          parts,true
          cod_only,true
          unsorted,false
          half_weighed,true
          measured,true
          rejected,true
          007,true
          misspelt,true
      - input: ref('stg_survey__catches')
        format: csv
        rows: |
          tow_id,species,sex,catch_kg
          parts,shrimp,male,10
          parts,shrimp,male,5
          parts,shrimp,female,4
          parts,shrimp,,1
          cod_only,cod,,30
          half_weighed,shrimp,male,10
          half_weighed,shrimp,male,
          7,shrimp,male,3
          misspelt,shrimq,male,3
      - input: ref('int_survey__unknown_catches')
        format: csv
        rows: |
          tow_id,species,rule
          rejected,shrimp,catch_row_rejected
          cod_only,cod,catch_row_rejected
          007,shrimp,catch_row_mismatched
      - {input: "source('raw', 'survey_lengths')", rows: [{tow_id: measured, species: shrimp, count: 5}]}
      - {input: "source('settings', 'target_species')", rows: [{target_species: shrimp}]}
      - {input: "source('settings', 'species')", rows: [{code: shrimp}, {code: cod}]}
      - {input: ref('int_species__target_names'), rows: [{name: shrimp}]}
    expect:
      format: csv
      rows: |
        tow_id,male_kg,female_kg,unsexed_kg,unknown_because
        parts,15,4,1,
        cod_only,0,0,0,
        unsorted,0,0,0,catch_not_sorted
        half_weighed,10,0,0,catch_not_weighed
        measured,0,0,0,catch_not_weighed
        rejected,0,0,0,catch_row_rejected
        007,0,0,0,catch_row_mismatched
        misspelt,0,0,0,catch_species_misspelt

  - name: a_zero_counts_only_in_a_sound_tow_of_a_year_that_recorded_the_species
    model: int_survey__tows
    given:
      - input: ref('stg_survey__tows')
        format: csv
        rows: |
          tow_id,year,date,is_valid,swept_area_km2,is_in_design
          caught,2001,2001-08-01,true,0.05,true
          empty,2001,2001-08-02,true,0.05,true
          failed,2001,2001-08-03,false,0.05,true
          no_area,2001,2001-08-04,true,,true
          unweighed,2001,2001-08-05,true,0.05,true
          no_lengths,2001,2001-08-05,true,0.05,true
          other_year,2002,2002-08-01,true,0.05,true
          outside,2001,2001-08-06,true,0.05,false
      - input: ref('int_survey__tow_catches')
        format: csv
        rows: |
          tow_id,is_recorded,unknown_because
          caught,true,
          empty,false,
          failed,false,
          no_area,false,
          unweighed,true,catch_not_weighed
          no_lengths,true,
          other_year,false,
          outside,true,
      - input: ref('int_survey__tow_positions')
        rows: [{tow_id: caught}, {tow_id: empty}, {tow_id: failed}, {tow_id: no_area}, {tow_id: unweighed},
               {tow_id: no_lengths}, {tow_id: other_year}, {tow_id: outside}]
      - input: ref('int_survey__tow_factors')
        rows: [{tow_id: empty, species: shrimp, factor: 2, weight_factor: 1},
               {tow_id: failed, species: shrimp, factor: 2, weight_factor: 1},
               {tow_id: caught, species: cod, factor: 5, weight_factor: 1},
               {tow_id: no_lengths, species: shrimp, factor: 1}]
      - {input: "source('settings', 'target_species')", rows: [{target_species: shrimp}]}
      - {input: "source('settings', 'survey')", rows: [{min_year_tows_pct: 0}]}
      - {input: "source('settings', 'leave_out')", rows: []}
      - {input: ref('stg_survey__strata'), rows: []}
      - {input: ref('int_geography__stock_polygons'), rows: []}
      - {input: "source('settings', 'stocks')", rows: []}
      - {input: "source('settings', 'fishery_nafo_units')", rows: []}
    expect:
      format: csv
      rows: |
        tow_id,calibration_factor,exclusion
        caught,1,
        empty,2,
        failed,2,failed_tow
        no_area,1,no_swept_area
        unweighed,1,catch_not_weighed
        no_lengths,1,catch_not_calibrated
        other_year,1,species_not_recorded
        outside,1,outside_design

  - name: a_density_is_calibrated_and_shares_the_unsexed_catch
    description: 2 x (1 + 3 + 4) kg over 0.25 km² is 64 kg/km², a quarter of it male.
    model: int_survey__tow_densities
    given:
      - input: ref('int_survey__tows')
        format: csv
        rows: |
          tow_id,male_kg,female_kg,male_by_length_kg,female_by_length_kg,unsexed_kg,swept_area_km2,calibration_factor,exclusion
          shared,1,3,1,3,4,0.25,2,
          unsexed,0,0,0,0,5,0.25,1,
          empty,0,0,0,0,0,0.25,1,
          unweighed,0,0,0,0,0,0.25,1,catch_not_weighed
      - {input: ref('int_survey__borrowings'), rows: []}
    expect:
      format: csv
      rows: |
        tow_id,male_density_kg_km2,female_density_kg_km2,unsexed_density_kg_km2,total_density_kg_km2
        shared,16,48,0,64
        unsexed,0,0,20,20
        empty,0,0,0,0

  - name: another_species_is_zero_where_absent_and_unknown_where_not_weighed
    description: The target's unweighed catch does not spoil a tow for cod. 2002 recorded no cod, and so has no zeros.
    model: int_survey__species_densities
    given:
      - input: ref('int_survey__tows')
        format: csv
        rows: |
          tow_id,year,stratum,swept_area_km2,exclusion
          parts,2001,A,0.5,
          absent,2001,A,0.5,catch_not_weighed
          half_weighed,2001,A,0.5,
          rejected,2001,A,0.5,
          unsorted,2001,A,0.5,catch_not_sorted
          other_year,2002,A,0.5,
      - input: ref('stg_survey__catches')
        format: csv
        rows: |
          tow_id,species,catch_kg
          parts,cod,1
          parts,cod,2
          parts,shrimp,50
          half_weighed,cod,1
          half_weighed,cod,
      - {input: ref('int_survey__unknown_catches'), rows: [{tow_id: rejected, species: cod}]}
      - {input: "source('raw', 'survey_strata')", rows: [{stratum: A}]}
      - input: ref('int_survey__tow_factors')
        rows: [{tow_id: parts, species: cod, factor: 2, weight_factor: 1.5}]
      - {input: "source('settings', 'target_species')", rows: [{target_species: shrimp}]}
    expect:
      format: csv
      rows: |
        tow_id,species,density_kg_km2
        parts,cod,18
        absent,cod,0
        half_weighed,cod,
        rejected,cod,

  - name: a_stratum_with_one_tow_borrows_the_cv_and_one_with_none_is_unknown
    description: A has a mean of 100 and a standard deviation of 200, so a CV of 2. X is outside the core.
    model: int_survey__strata
    given:
      - input: ref('int_survey__densities')
        format: csv
        rows: |
          pool,year,coverage,sex,density_kg_km2
          A,2001,core,total,0
          A,2001,core,total,0
          A,2001,core,total,0
          A,2001,core,total,400
          B,2001,core,total,30
      - input: ref('stg_survey__strata')
        format: csv
        rows: |
          stock,pool,coverage
          north,A,core
          north,B,core
          north,C,core
          north,X,extended
      - {input: ref('int_survey__cells'), rows: [{year: 2001, coverage: core, sex: total}]}
    expect:
      format: csv
      rows: |
        stratum,n_stations,density_kg_km2,density_se_kg_km2
        A,4,100,100
        B,1,30,60
        C,0,,

  - name: a_stratum_weighs_by_its_area_and_a_sex_that_was_not_told_apart_is_unknown
    description: 1.5 x 2,000 km² x 100 kg/km² is 300 t.
    model: int_survey__stratum_biomass
    given:
      - input: ref('int_survey__strata')
        format: csv
        rows: |
          stock,year,coverage,sex,area_km2,density_kg_km2,density_se_kg_km2
          north,2001,core,total,2000,100,20
          north,2001,core,male,2000,0,0
      - input: ref('int_survey__cells')
        format: csv
        rows: |
          stock,year,coverage,sex,is_unsexed
          north,2001,core,total,false
          north,2001,core,male,true
      - {input: "source('settings', 'survey')", rows: [{availability_factor: 1.5}]}
    expect:
      format: csv
      rows: |
        sex,biomass_t,biomass_se_t
        total,300,60
        male,,

  - name: strata_add_their_biomass_and_their_variance
    description: Errors of 30 and 40 t make one of 50 t. In 2002 one is unknown, and so is that of the sum.
    model: int_survey__stratified
    given:
      - input: ref('int_survey__stratum_biomass')
        format: csv
        rows: |
          year,stratum,area_km2,n_stations,biomass_t,biomass_se_t
          2001,A,2000,4,300,30
          2001,B,1000,2,100,40
          2001,C,1000,0,,
          2002,A,2000,4,300,30
          2002,B,1000,1,100,
    expect:
      format: csv
      rows: |
        year,biomass_t,biomass_se_t,sampled_area_km2,unsampled_pct
        2001,400,50,3000,25
        2002,400,,3000,0
