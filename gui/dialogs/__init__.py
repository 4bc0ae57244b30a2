"""The dialogs, and the editors within them."""
