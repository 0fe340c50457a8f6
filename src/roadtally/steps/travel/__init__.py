"""The hot deck, the weighting and the mail-out, from tables to tables."""
