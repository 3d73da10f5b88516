"""The store of slices, and a language's series of them.

A slice is the set of all words of one length, held as a decision diagram.
"""
