"""Reading users' files, and writing sheets and reports."""
