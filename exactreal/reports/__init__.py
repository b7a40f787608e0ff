"""Results for people and for other tools: terminal, notebook, appendix, Coq and plots."""
