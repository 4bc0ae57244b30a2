"""Finding, setting up and tidying sessions."""
