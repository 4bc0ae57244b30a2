"""The full-screen view for the back of the room."""
