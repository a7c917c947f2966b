"""Real-time forecasts and their league."""
