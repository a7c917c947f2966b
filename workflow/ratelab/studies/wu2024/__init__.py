"""L. Wu (2024), Forecasting US Interest Rates Using Vasicek Model."""
