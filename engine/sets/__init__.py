"""What set notation means: membership, slices, and a DFA where the description is plainly regular."""
