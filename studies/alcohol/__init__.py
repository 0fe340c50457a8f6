"""Do the alcohol intervals cover as often as they claim? See docs/validation.md."""
