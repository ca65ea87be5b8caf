"""The season's page, for a manager."""
