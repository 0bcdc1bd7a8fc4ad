"""Exporters for nbconvert, which finds them through entry points. Nothing else imports it."""
