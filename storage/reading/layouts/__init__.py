"""From cells to throws."""
