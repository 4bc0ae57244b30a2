"""Building the packages for people who have no Python. None of this is in the wheel."""
