"""What Pandalus has to say about rows and estimates, in English and French."""
