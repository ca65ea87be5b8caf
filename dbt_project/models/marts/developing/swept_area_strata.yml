models:
  - name: swept_area_strata
    description: >-
      One row a stratum of a developing stock and a year of survey; null where it was not sampled (Tables 2 and 3 of
      80/67).
    config:
      meta: {needs: [survey_strata, survey_tows or supplied_stratum_densities]}
    data_tests:
      - is_sound: {arguments: {key: "stratum, year"}}
    columns:
      - {name: stock, description: "{{ doc('stock') }}"}
      - {name: region, description: "{{ doc('region') }}"}
      - name: ground
        description: The fishing ground that it is part of, or its own name.
      - name: stratum
        description: The stratum.
      - {name: year, description: "{{ doc('year') }}"}
      - {name: area_nmi2, description: "{{ doc('area_nmi2') }}"}
      - name: n_tows
        description: Number of tows.
      - name: density_t_nmi2
        description: Mean density, in tonnes a square nautical mile.
      - name: density_se_t_nmi2
        description: Its standard error.
      - name: biomass_t
        description: The supplied biomass, else area x density, in tonnes.
      - {name: origin, description: "{{ doc('origin') }}"}
      - name: swept_biomass_t
        description: Area x density, in tonnes.
      - {name: caveats, description: "{{ doc('caveats') }}"}
      - {name: adjusted_biomass_t, description: "{{ doc('adjusted_biomass_t') }}"}
      - {name: is_provisional, description: "{{ doc('is_provisional') }}"}
