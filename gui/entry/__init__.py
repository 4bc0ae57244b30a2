"""Entering throws, tallies and guesses."""
