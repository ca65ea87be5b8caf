"""Step 3: dbt builds and tests the models."""
