"""The gradebook, its exports, and the answers that wait for staff."""
