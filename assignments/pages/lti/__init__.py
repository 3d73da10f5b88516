"""The pages of LTI: those that an LMS opens, and those on which instructors and operators look after it."""
