"""What the throws show: the tabs, the heading and the verdicts."""
