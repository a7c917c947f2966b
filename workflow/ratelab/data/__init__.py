"""Yield histories and where they come from."""
