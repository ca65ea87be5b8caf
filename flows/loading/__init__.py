"""Step 2: what changed goes into a draft of the warehouse."""
