"""Kernels for blood alcohol: arrays in, arrays out."""
