"""Filters, spectra and statistical tests."""
