"""Generating the variants of a problem, and telling variants and their answers apart."""

from engine.variants.generating import GENERATORS, Generator, generate
from engine.variants.profiles import Profile, language_of, profile_of

__all__ = ["GENERATORS", "Generator", "Profile", "generate", "language_of", "profile_of"]
