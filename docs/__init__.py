"""The manual's pages, which are installed as `pandalus.docs` for the command `pandalus manual`."""
