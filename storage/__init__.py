"""The store, import and export."""
