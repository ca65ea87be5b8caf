"""The assessment report: one HTML file, in English or French, from the public marts."""
