"""What all readers share: decoding, cleaning, recognising symbols, and collecting mistakes."""
