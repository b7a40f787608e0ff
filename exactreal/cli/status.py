"""The exit statuses."""

from enum import IntEnum


class Status(IntEnum):
    OK = 0
    REJECTED = 1
    BAD_INPUT = 2
    DISPROVED = 3
    UNDECIDED = 4
    INTERRUPTED = 130
