"""The tar archive."""
