"""The methods of an assessment, put together from the passages that describe what its run did."""
