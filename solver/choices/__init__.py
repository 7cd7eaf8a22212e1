"""The choices of an axis as arrays: catalog rows, motors and prices."""
