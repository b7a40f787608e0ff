"""The constructions of the five source papers, corrected. docs/methods.md says when each applies.

A method takes a problem and a `Search`. It returns a positive system, or raises MethodFailed with
the condition that failed and its value.
"""
