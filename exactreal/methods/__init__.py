"""Constructions, one a file. Each takes a problem and a `Search`, and returns a positive system
or raises `MethodFailed` with the condition that failed. None is trusted: the checker decides.
"""
