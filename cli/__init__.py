"""The `gearfit` command."""
