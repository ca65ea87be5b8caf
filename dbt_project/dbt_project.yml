name: pandalus
profile: pandalus

flags:
  send_anonymous_usage_stats: false
  version_check: false

models:
  pandalus:
    # dbt passes over this for a Python model, whose YAML says it again.
    +materialized: draft_table
    staging:
      +schema: staging
      +materialized: view
    intermediate:
      +schema: intermediate
    marts:
      +schema: marts
      +contract: {enforced: true}
      +persist_docs: {relation: true}
    records:
      +schema: records
      +contract: {enforced: true}
      +persist_docs: {relation: true}
    audit:
      +schema: audit
      +persist_docs: {relation: true}
