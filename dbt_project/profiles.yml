pandalus:
  target: draft
  outputs:
    draft:
      type: duckdb
      # A run sets both variables. Without them, dbt can still parse, list and compile the project.
      path: "{{ env_var('PANDALUS_DRAFT', ':memory:') }}"
      # More threads save a little time, but two large queries at once can run out of memory.
      threads: 1
      # Closing after every model would double the build time.
      keep_open: true
      plugins:
        - module: pandalus.dbt_project.plugin
      # As in `pandalus.warehouse.connect`.
      config_options:
        autoinstall_known_extensions: "false"
        autoload_known_extensions: "false"
        storage_compatibility_version: v1.0.0
        memory_limit: "{{ env_var('PANDALUS_MEMORY_LIMIT', '1GB') }}"
        # As in `connect_draft`: no draft outlives a crash, and each checkpoint writes the whole catalogue.
        fsync_mode: none
        checkpoint_threshold: 128MB
      # dbt sets these again for each model and test.
      settings:
        enable_progress_bar: false
