"""Proofs that no positive realization exists, or none below some order."""
