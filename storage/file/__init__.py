"""The SQLite file: its format, opening it, and backups."""
