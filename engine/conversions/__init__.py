"""The textbook constructions, each with the steps that make it a worked solution."""
