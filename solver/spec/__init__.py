"""The requests and answers, as plain data: no solver and no protobuf is imported here."""
