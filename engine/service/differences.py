"""How wrong answers differ from the target and from each other. `Exercise.difference` works that out."""

from engine.feedback.differences import Difference, WrongWords, telling_word

__all__ = ["Difference", "WrongWords", "telling_word"]
