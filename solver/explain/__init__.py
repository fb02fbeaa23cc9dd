"""Sentences about a state, each true of it and with its numbers."""
