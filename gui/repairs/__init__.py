"""Mending what was entered, and putting back what was taken out."""
