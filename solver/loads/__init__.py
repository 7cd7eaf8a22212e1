"""Conversion of the load in a request to the table of segments that the rules check."""
