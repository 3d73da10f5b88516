"""Exercise types, and what they are built from. `catalogue` lists them."""
