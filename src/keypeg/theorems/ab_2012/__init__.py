"""Jäger and Peczarski 2012: the AB game, with white pegs and without."""
