"""Pages to print or save as PDF."""
