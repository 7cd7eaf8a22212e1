"""From typed records to requests, for each input kind."""
