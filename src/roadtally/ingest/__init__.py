"""From a user's files or tables to the checked tables of the raw schema."""
