"""What is written: result sheets, the template, and the report with its plots."""
