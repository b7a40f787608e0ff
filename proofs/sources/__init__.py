"""What `build.py` makes the proofs from: the papers' figures, and the checks of their errors."""
