"""Is this answer the target language, and if not, on which words do they differ?"""
