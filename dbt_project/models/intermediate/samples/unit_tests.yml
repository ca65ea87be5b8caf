unit_tests:
  - name: a_month_pools_the_weights_of_its_samples
    description: (9 + 21) / (10 + 30) is 0.75. The mean of the two samples' shares would be 0.8.
    model: int_samples__months
    given:
      - input: ref('int_samples__placed')
        format: csv
        rows: |
          stock,year,month,target_kg,weight_kg,n_measured
          north,2001,5,9,10,100
          north,2001,5,21,30,150
          north,2001,5,,,
          north,2001,6,0,0,
    expect:
      format: csv
      rows: |
        month,n_samples,target_ratio,n_measured
        5,3,0.75,250
        6,1,,

  - name: a_stratum_borrows_from_its_own_gear_then_the_nearest_period_and_the_earlier_on_a_tie
    description: >-
      June's own sample was not measured. Pots were never sampled, so they take both gears of their month. The samples
      of May weigh 16 g and are half of the target species, so each animal stands for 1 / 32 million a tonne.
    model: int_samples__donors
    given:
      - input: ref('int_samples__strata')
        format: csv
        rows: |
          stratum_id,stock,year,period,gear,stratum
          1,north,2001,5,trawl,a
          2,north,2001,6,trawl,a
          3,north,2001,9,trawl,a
          4,north,2001,5,net,a
          5,north,2001,7,pot,a
          6,north,2002,5,trawl,a
      - input: ref('int_samples__placed')
        format: csv
        rows: |
          group_id,stock,year,period,gear,stratum,target_kg,weight_kg,measured_g,n_measured
          1,north,2001,5,trawl,a,1,2,16,5
          2,north,2001,6,trawl,a,1,1,,
          3,north,2001,7,trawl,a,,,8,1
          4,north,2001,7,net,a,,,2,1
    expect:
      format: csv
      rows: |
        stratum_id,group_id,million_per_t
        1,1,0.03125
        2,1,0.03125
        3,3,0.125
        4,4,0.5
        5,3,0.1
        5,4,0.1

  - name: lengths_are_raised_by_the_catch_over_the_weight_measured
    description: >-
      May's sample weighs 4 x 2 + 8 = 16 g, and stands for 32 t in May and 16 t in June: each animal for 2 and 1 million.
      July's 8 g stand for 40 t.
    model: int_samples__at_length
    given:
      - input: ref('int_samples__classes')
        format: csv
        rows: |
          sample_id,stock,year,stage,length_mm,n_in_sample,weight_g
          may,north,2001,male,1,4,2
          may,north,2001,female,3,1,8
          july,north,2001,female,3,1,8
      - {input: ref('int_samples__placed'), rows: [{sample_id: may, group_id: 1}, {sample_id: july, group_id: 2}]}
      - input: ref('int_samples__donors')
        format: csv
        rows: |
          group_id,landing_t,summer_landing_t,million_per_t
          1,32,0,0.0625
          1,16,16,0.0625
          2,40,40,0.125
      - {input: ref('int_samples__years'), rows: [{stock: north, year: 2001}]}
    expect:
      format: csv
      rows: |
        stage,weight_g,catch_million,summer_catch_million
        male,2,12,4
        female,8,8,6
