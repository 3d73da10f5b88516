"""What a statement holds besides text: uploaded pictures, and models that we draw."""
