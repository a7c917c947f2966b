"""D. R. van Deventer (2019), A 10 Factor Heath, Jarrow and Morton Stochastic Volatility Model."""
