"""Direct calculation of web frames and stringers with CalculiX."""
