"""Many problems at once: in parallel, each under a hard time limit, and resumable.

`tasks` reads the problems, `scheduling` hands them to an executor, `crew` runs each in a `worker`
process that can be killed, and `folder` keeps the certificates.
"""

from .outcome import Outcome
from .scheduling import batch

__all__ = ["Outcome", "batch"]
