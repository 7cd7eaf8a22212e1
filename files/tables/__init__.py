"""The table pipeline: bytes, grid, header, column binding, typed records and questions."""
