"""Importing a roster, and invitations."""
