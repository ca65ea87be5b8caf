"""Estimators and rules as pure functions: frames and parameters in, frames out. No files, no database."""
