"""Publishing, in which the draft becomes the warehouse."""
