"""The .proto file of the API and the code that `make generate` makes from it."""
