"""What is asked and what is answered: problems, state-space systems and results."""
