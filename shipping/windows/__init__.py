"""The installer and the portable zip. They are built on Linux."""
