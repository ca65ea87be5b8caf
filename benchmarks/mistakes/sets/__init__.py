"""Sets of mistakes that edit files. Each was invented by a language model."""
