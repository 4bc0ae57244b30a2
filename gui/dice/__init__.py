"""Describing a die and drawing it, with a file for each kind."""
