"""One declarative column schema for each input kind."""
