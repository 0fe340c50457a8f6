"""What people read: the headline figures and report.html, from the marts alone."""
