"""Kernels for survey weighting: arrays in, arrays out."""
