"""The page on which a manager follows the fishing season: quotas taken, findings and the state of the data."""
