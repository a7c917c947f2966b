"""M. Moreno, A. Novales and F. Platania (2018), A term structure model under cyclical fluctuations."""
