"""The settings of a problem: how one is declared, how its value is checked, and the shared ones."""
