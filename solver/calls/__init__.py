"""API calls about one axis or the catalog, one module per call."""
