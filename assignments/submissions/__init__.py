"""Taking in answers, and deciding what their authors are told."""
