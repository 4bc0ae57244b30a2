"""The window. Internal: it holds no SQL and no statistics, and only draws snapshots."""
