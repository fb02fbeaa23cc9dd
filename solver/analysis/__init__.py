"""What can be worked out from a state or a walk, as exact data."""
