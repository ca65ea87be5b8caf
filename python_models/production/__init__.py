"""A state-space production model, of the form of Winker, Carvalho and Kapur (2018), and what is projected from it."""
