"""The headings under which exercise types are offered."""

MODEL_FOR_A_LANGUAGE = "Give a model for a language"
MACHINE_FOR_A_FUNCTION = "Give a machine for a function"
CONVERT = "Convert"
MINIMISE = "Minimise and tell apart"
REWRITE_A_GRAMMAR = "Rewrite a grammar"
WORDS_AND_DERIVATIONS = "Words and derivations"
GAMES_AND_PUZZLES = "Games and puzzles"
