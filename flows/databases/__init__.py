"""Other databases: snapshots that are pulled from them, and copies that are pushed to them."""
