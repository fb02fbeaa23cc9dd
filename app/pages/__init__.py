"""What the templates are given to show."""
