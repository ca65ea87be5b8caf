"""What earlier runs had: the rows that changed, and the versions of the files."""
