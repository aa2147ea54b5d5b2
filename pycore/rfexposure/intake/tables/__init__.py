"""From lines to tables, columns and rows of figures."""
