"""Joint optimization of the gearboxes and motors of all axes of a machine."""
