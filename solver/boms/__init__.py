"""Audit bills of materials: find, pair and check their drives, and propose fewer distinct gearboxes."""
