"""Reading our own exports."""
