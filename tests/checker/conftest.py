import pytest

from exactreal.checker import limits


@pytest.fixture
def low_work_limit(monkeypatch):
    """Refusing at the real limit takes seconds. This one is still ample for small certificates."""
    monkeypatch.setattr(limits, "BASE_WORK", 10**8)
