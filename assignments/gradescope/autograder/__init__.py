"""What runs on Gradescope. It may import only what `assignments/gradescope/packing.py` puts in the zip."""
