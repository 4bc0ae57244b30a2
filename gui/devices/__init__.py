"""Logging from pupils' devices: the server, and the teacher's side of it."""
