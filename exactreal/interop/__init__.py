"""Conversions to and from other libraries, one module each. None is imported until it is used."""
