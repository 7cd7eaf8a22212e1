"""Build response objects from an evaluation: candidates, headroom, the load summary and assumptions."""
