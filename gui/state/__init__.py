"""The open store and session, the keys and undo: what every view follows."""
