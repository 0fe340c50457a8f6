"""The 2022 NHTS, as a preset."""
