"""The store's records, and what can be done to each kind."""
