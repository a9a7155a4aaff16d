"""Translation catalogs: one per area of the source, read as text, with nothing to compile."""
