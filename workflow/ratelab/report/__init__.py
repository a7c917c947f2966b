"""Scorecard, table and figure writers, and the HTML report."""
