"""Writes a report as a Word document, with python-docx."""
