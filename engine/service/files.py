"""Answers and other files as they arrive: their size, their encoding and what they hold."""

from engine.exercises.contract.interface import Answer
from engine.limits import MAX_INPUT_BYTES
from engine.notations.kinds import NOTATIONS
from engine.notations.reading import typed_form
from engine.notations.text.decoding import decode, decode_with_notes, marked_encoding, require_text

__all__ = [
    "MAX_INPUT_BYTES",
    "NOTATIONS",
    "Answer",
    "decode",
    "decode_with_notes",
    "marked_encoding",
    "require_text",
    "typed_form",
]
