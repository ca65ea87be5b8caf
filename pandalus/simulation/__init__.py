"""Simulated fisheries: raw files, and the truth behind them. They share no code with the estimators."""
