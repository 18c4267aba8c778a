"""The structure laid on the hull: every bay, and every plate."""
