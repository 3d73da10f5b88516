"""JFLAP files: versions 4 to 7.1 (`.jff`) and the beta of 8 (`.jflap`)."""
