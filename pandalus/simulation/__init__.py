"""A simulated shrimp fishery: raw files, and the truth behind them. It shares no code with the estimators."""
