"""The bounded-variable revised simplex method. Variables are column indices here."""
