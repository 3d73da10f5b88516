"""Answers and other files as they arrive: their size, their encoding and what they hold."""

from engine.exercises.contract.interface import Answer
from engine.limits import MAX_INPUT_BYTES
from engine.models import Kind
from engine.notations.kinds import KINDS, Family
from engine.notations.reading import FILE_ENDINGS, typed_form
from engine.notations.text.decoding import decode, decode_with_notes, marked_encoding, require_text

__all__ = [
    "FILE_ENDINGS",
    "KINDS",
    "MAX_INPUT_BYTES",
    "Answer",
    "Family",
    "Kind",
    "decode",
    "decode_with_notes",
    "marked_encoding",
    "require_text",
    "typed_form",
]
