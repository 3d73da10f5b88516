"""LTI 1.3: launches from an LMS, its roster, and the scores that go back to it."""
