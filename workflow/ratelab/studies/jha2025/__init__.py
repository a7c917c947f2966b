"""A. K. Jha (2025), A Sinusoidal Hull-White Model for Interest Rate Dynamics."""
