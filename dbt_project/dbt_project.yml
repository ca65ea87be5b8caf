name: pandalus
profile: pandalus

flags:
  send_anonymous_usage_stats: false
  version_check: false

models:
  pandalus:
    +materialized: table
    staging:
      +schema: staging
      +materialized: view
    intermediate:
      +schema: intermediate
    marts:
      +schema: marts
      +persist_docs: {relation: true}
    audit:
      +schema: audit
      +persist_docs: {relation: true}
