"""Each analysis as tables and sentences."""
