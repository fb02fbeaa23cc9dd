"""Running the app on a network: the process, its settings, and what protects it."""
