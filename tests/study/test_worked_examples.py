"""Every worked example that an installed plugin ships."""

import pytest

from jointcheck.rules.registry import registry_with
from jointcheck.verbs.verifying import verify


@pytest.mark.parametrize("name", sorted(registry_with().examples))
def test_reproduces(name):
    (example,) = verify(name).examples
    assert [value for value in example.values if not value.agrees] == []
