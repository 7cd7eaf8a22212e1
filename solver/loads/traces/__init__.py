"""The signal processing steps that `samples.py` runs to reduce a trace to a cycle."""
