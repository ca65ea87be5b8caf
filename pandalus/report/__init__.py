"""The assessment report, made from the public marts: a web page or a Word document, in English or French."""
