"""What a survey's answers mean. Each is decoded here, once."""
