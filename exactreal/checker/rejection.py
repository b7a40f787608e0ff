"""How the checker says no. Every condition that it tests goes through `require`."""


class Rejected(Exception):
    """The certificate does not prove its claim. The message names the condition that failed."""


def require(condition: bool, message: str) -> None:
    if not condition:
        raise Rejected(message)
