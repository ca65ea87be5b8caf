unit_tests:
  - name: a_month_pools_the_weights_of_its_sound_samples
    description: (9 + 21) / (10 + 30) is 0.75. The mean of the two samples' shares would be 0.8.
    model: int_samples__months
    given:
      - input: ref('int_samples__samples')
        format: csv
        rows: |
          stock,year,month,target_kg,weight_kg,exclusion
          north,2001,5,9,10,
          north,2001,5,21,30,
          north,2001,5,0,50,sample_has_rejected_row
          north,2001,6,0,0,
      - input: ref('int_samples__pooled')
        format: csv
        rows: |
          stock,year,month,count
          north,2001,5,100
          north,2001,5,150
    expect:
      format: csv
      rows: |
        month,n_samples,target_ratio,n_measured
        5,2,0.75,250
        6,1,,

  - name: a_month_borrows_the_nearest_sample_of_its_year_and_the_earlier_on_a_tie
    description: June's own sample was not measured. October caught nothing, and so needs none.
    model: int_samples__weighting
    given:
      - input: ref('int_fishery__monthly')
        format: csv
        rows: |
          stock,year,month,catch_t
          north,2001,5,2
          north,2001,6,4
          north,2001,7,8
          north,2001,9,16
          north,2001,10,0
          north,2002,5,2
      - input: ref('int_samples__months')
        format: csv
        rows: |
          stock,year,month,target_ratio,n_measured
          north,2001,5,0.5,100
          north,2001,6,1,
          north,2001,7,0.75,100
      - {input: ref('int_samples__samples'), rows: [{sample_id: any}]}
    expect:
      format: csv
      rows: |
        year,month,sample_month,catch_t
        2001,5,5,1
        2001,6,5,2
        2001,7,7,6
        2001,9,7,12
        2001,10,,
        2002,5,,

  - name: lengths_are_raised_by_the_catch_over_the_weight_measured
    description: >-
      At their midpoints, of 2 and 4 mm, the classes weigh 2 and 8 g. May's sample weighs 4 x 2 + 8 = 16 g, and stands for
      32 t in May and 16 t in June: each animal for 2 and 1 million. July's 8 g stand for 40 t.
    model: int_samples__at_length
    given:
      - input: ref('int_samples__pooled')
        format: csv
        rows: |
          stock,year,month,stage,length_mm,count
          north,2001,5,male,1,4
          north,2001,5,female,3,1
          north,2001,7,female,3,1
      - input: ref('int_samples__weighting')
        format: csv
        rows: |
          stock,year,month,sample_month,catch_t,is_summer
          north,2001,5,5,32,false
          north,2001,6,5,16,true
          north,2001,7,7,40,true
      - {input: ref('int_abundance__curves'), rows: [{stock: north, year: 2001, a: 0.5, b: 2}]}
      - {input: "source('settings', 'lengths')", rows: [{class_mm: 2}]}
      - {input: ref('int_samples__midpoints'), rows: [{year: 2001, offset_mm: 1}]}
    expect:
      format: csv
      rows: |
        stage,weight_g,catch_million,summer_catch_million
        male,2,12,4
        female,8,8,6
