"""What a class’s answers to one problem have in common."""
