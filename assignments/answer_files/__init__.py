"""Files of answers: unpacking them, and which problem each is for. It needs no Django."""
