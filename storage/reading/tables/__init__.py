"""From a sheet's cells to tables with headings."""
