"""An open session: its counts in memory, its snapshots, and undo."""
