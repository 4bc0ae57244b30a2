"""The commands. Their options and JSON stay compatible; this code is internal."""
