"""The help on notation."""
