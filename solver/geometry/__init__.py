"""The feasible region, exactly; and the scene that draws it."""
