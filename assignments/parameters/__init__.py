"""The parameters of a problem, which give each student a variant of it. This needs no database."""
