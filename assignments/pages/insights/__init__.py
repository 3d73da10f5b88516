"""The class’s answers to one problem."""
