"""Typed text: tokens, then statements, then linear expressions, then a problem."""
