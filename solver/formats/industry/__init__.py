"""CPLEX LP and MPS files. Where readers disagree, these follow CPLEX and say so."""
