"""Dynamics and prices, one model a file."""
