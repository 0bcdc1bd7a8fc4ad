"""From many failures to the few causes behind them."""
