"""Rate conventions and yield curves of one day."""
