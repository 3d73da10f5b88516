"""Answers that staff upload for many students: whose each file is, and for which problem."""
