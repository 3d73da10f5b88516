"""What exercise types are built from. Each starts from one of the three `*_exercise` modules."""
