name: pandalus
profile: pandalus

flags:
  send_anonymous_usage_stats: false
  version_check: false
  # So that a workspace's model reads its own `trips`, if it has one, and not ours.
  require_ref_searches_node_package_before_root: true

models:
  pandalus:
    # dbt passes over this for a Python model, whose YAML says it again.
    +materialized: draft_table
    staging:
      +schema: staging
      +materialized: draft_view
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

snapshots:
  pandalus:
    +schema: history
    +strategy: check
    +check_cols: all
    +hard_deletes: invalidate
    +persist_docs: {relation: true}
