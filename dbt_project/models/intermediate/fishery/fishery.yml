models:
  - name: int_fishery__landings
    description: One row a stock and year, with its landing and TAC.
