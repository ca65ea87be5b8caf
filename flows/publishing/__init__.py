"""Step 4: the draft becomes the warehouse."""
