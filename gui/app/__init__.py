"""The start, the main window and its menus: what assembles all the other rooms."""
