"""Files written from a finished database."""
