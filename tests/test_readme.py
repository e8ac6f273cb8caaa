import re
from pathlib import Path

import pytest

import jointcheck

ROOT = Path(__file__).parent.parent
PAGES = sorted([*ROOT.glob("README*.md"), *ROOT.glob("docs/**/*.md"), *ROOT.glob("examples/**/README.md")])


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_link_leads_to_a_file(page):
    links = re.findall(r"\]\(([^)#:]+)(?:#[^)]*)?\)", page.read_text(encoding="utf-8"))
    assert [link for link in links if not (page.parent / link).exists()] == []


def test_the_readme_leads_to_every_page_and_names_every_rule_set():
    readme = (ROOT / "README.md").read_text(encoding="utf-8")
    assert [page.name for page in ROOT.glob("docs/**/*.md") if f"/{page.name})" not in readme] == []
    ids = jointcheck.rules.registry.registry_with().ruleset_paths
    assert [id for id in ids if f"`{id}`" not in readme and f"`-{id.rpartition('-')[2]}`" not in readme] == []


def test_the_first_example_passes_and_the_python_sample_runs(tmp_path, monkeypatch, capsys):
    (tmp_path / "joint.toml").write_bytes((ROOT / "examples/split-tee.toml").read_bytes())
    monkeypatch.chdir(tmp_path)
    exec(
        re.search(r"```python\n(.*?)```", (ROOT / "docs/results.md").read_text(encoding="utf-8"), re.S)[1], {}
    )
    assert capsys.readouterr().out.startswith("ok 0.66")
    assert (tmp_path / "out.docx").exists()
