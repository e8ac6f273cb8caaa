import re
import shutil
import sys
import tomllib
import zipfile
from pathlib import Path

import pytest

import jointcheck
from jointcheck.rules import registry
from jointcheck.rules.registry import registry_with

EXAMPLE = Path(__file__).parents[2] / "examples" / "acme-bridge"


@pytest.fixture(autouse=True)
def _empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def install(tmp_path, monkeypatch):
    """Makes a package's entry point visible, as pip would. CI installs both packages for real."""

    def install(folder):
        project = tomllib.loads((folder / "pyproject.toml").read_text(encoding="utf-8"))["project"]
        site = Path(shutil.copytree(folder / "src", tmp_path / "site"))
        (about := site / "plugin-1.dist-info").mkdir()
        (about / "METADATA").write_text(f"Name: {project['name']}\nVersion: {project['version']}\n")
        points = "".join(
            f"{name} = {module}\n" for name, module in project["entry-points"]["jointcheck"].items()
        )
        (about / "entry_points.txt").write_text(f"[jointcheck]\n{points}")
        monkeypatch.syspath_prepend(site)
        fresh = registry.Registry()
        monkeypatch.setattr(registry, "_installed", lambda: fresh)

    yield install
    for name in [name for name in sys.modules if name.startswith(("acme_bridge", "my_rules"))]:
        del sys.modules[name]


def test_every_kind_has_a_starter_and_all_are_listed(run):
    assert set(registry_with().kinds) <= set(registry_with().starters)
    listed = run("new")[1].split()
    assert {*registry_with().starters, "rules", "project", "template", "plugin"} <= set(listed)


@pytest.mark.parametrize("kind", registry_with().kinds)
def test_a_starter_gives_the_same_results_in_each_format(run, kind):
    ratios = []
    for suffix in ("toml", "json", "xlsx"):
        assert run("new", kind, "-o", f"joint.{suffix}")[0] == 0
        ratios.append([x.ratio for x in jointcheck.check(f"joint.{suffix}").joints[0].rulesets[0].checks])
    assert ratios[0] == ratios[1] == ratios[2]


@pytest.mark.parametrize(
    ("arguments", "file"),
    [
        (["splice"], "splice.toml"),
        (["template", "ours"], "ours.docx"),
        (["plugin", "mine"], "mine/README.md"),
    ],
)
def test_nothing_is_overwritten_without_force(run, arguments, file):
    Path(file).parent.mkdir(exist_ok=True)
    Path(file).write_bytes(b"mine")
    status, _, err = run("new", *arguments)
    assert (status, "--force" in err) == (2, True)
    assert [path.read_bytes() for path in Path().rglob("*") if path.is_file()] == [b"mine"]
    assert run("new", *arguments, "--force")[0] == 0
    assert Path(file).read_bytes() != b"mine"


@pytest.mark.parametrize(
    ("arguments", "told"),
    [
        (["split-te"], 'Did you mean "split-tee"?'),
        (["splice", "-o", "a.docx"], ".toml, .json, .xlsx"),
        (["splice", "-o", "no/a.toml"], "folder does not exist"),
        (["splice", "--extends", "jssc-1994"], "new rules"),
        (["rules", "jssc-1994"], "taken"),
        (["rules", "社内"], "cannot be an id"),
        (["rules", "--extends", "jssc"], "not a known rule set"),
        (["plugin"], "Name the plugin"),
        (["plugin", "../up"], "Name the plugin"),
        (["plugin", "json"], "taken"),
        (["plugin", "jssc"], "taken"),
    ],
)
def test_bad_usage_writes_nothing(run, arguments, told):
    status, _, err = run("new", *arguments)
    assert (status, list(Path().iterdir())) == (2, [])
    assert told in err


@pytest.mark.parametrize("lang", ["en", "ja"])
@pytest.mark.parametrize("base", ["jssc-1994", "roadbridge-2017", "aashto-2020"])
def test_new_rules_change_nothing_until_their_lines_are_taken_into_use(base, lang):
    joint, path = jointcheck.new("split-tee"), jointcheck.new("rules", extends=base, lang=lang)

    def ratios(rules):
        return {
            x.id: x.ratio
            for x in jointcheck.check(joint, rules=rules, compare=[]).joints[0].rulesets[0].checks
        }

    original = ratios(base)
    assert ratios(path) == original
    text = path.read_text(encoding="utf-8").replace("source = ?", 'source = "S"')
    path.write_text(re.sub(r"(?m)^# (?!.*\?)", "", text), encoding="utf-8")
    del original["bolt-fatigue"]
    assert ratios(path) == pytest.approx(
        {**original, "minimum-flange": 33 / 32, "load-per-bolt": ratios(path)["load-per-bolt"]}
    )


@pytest.mark.parametrize("lang", ["en", "ja"])
def test_the_form_for_a_new_edition_has_every_parameter_and_clause_and_no_value(lang):
    path = jointcheck.new("rules", "rb-2025", extends="roadbridge-2017", new_edition=True, lang=lang)
    form = tomllib.loads(re.sub(r"(?m)^# ", "", path.read_text(encoding="utf-8")).replace("= ?", '= "?"'))
    old, new = jointcheck.rulesets("roadbridge-2017", path).rulesets
    assert set(form["parameters"]) == {each.name for each in old.parameters}
    assert {(kind, id) for kind, ids in form["clauses"].items() for id in ids} == {
        (x.kind, x.id) for x in old.checks
    }
    assert {each.value for each in new.parameters} == {None}


def test_new_rules_can_extend_a_file_in_another_folder():
    Path("sub").mkdir()
    path = jointcheck.new("rules", output="sub/社内.toml", extends=str(jointcheck.new("rules", "base")))
    assert jointcheck.rulesets(path).rulesets[0].extends == ("base", "jssc-1994")


@pytest.mark.parametrize("lang", ["en", "ja"])
def test_a_new_project_lists_the_joints_in_its_folder(lang):
    for what in ("split-tee", "splice", "rules"):
        jointcheck.new(what)
    assert [joint.kind for joint in jointcheck.check(jointcheck.new("project", lang=lang)).joints] == [
        "splice",
        "split-tee",
    ]


def test_a_new_plugin_passes_its_own_worked_example(run, install):
    install(jointcheck.new("plugin", "My-Rules"))
    assert run("verify", "my_rules")[0] == 0
    assert re.search(r"my-rules +0\.1\.0 +my_rules", run("rules")[1])


def test_the_example_plugin_reaches_the_document(run, install):
    install(EXAMPLE)
    assert run("verify", "acme_bridge")[0] == 0
    files = [jointcheck.new(kind) for kind in ("hanger-rod", "split-tee")]
    options = ["--rules", "acme-manual", "--compare", "", "--template", "acme", "-o", "out.docx"]
    assert run("report", *files, *options)[0] == 0
    with zipfile.ZipFile("out.docx") as document:
        words = "".join(document.read(name).decode() for name in document.namelist() if name.endswith(".xml"))
    for phrase in (
        "ウェブの引張応力度",
        "85.23",
        "アクメ式",
        "吊りロッド",
        "75.60",
        "アクメ橋梁 Acme Bridge",
        "acme-bridge",
    ):
        assert phrase in words


def test_the_template_is_in_the_language_of_the_default_document(run):
    def cover(name):
        return zipfile.ZipFile(name).read("word/document.xml").decode()

    assert run("new", "template", "-o", "ours.docx")[0] == 0
    assert run("new", "template", "-o", "english.docx", "--lang", "en")[0] == 0
    assert "発注者" in cover("ours.docx")
    assert "発注者" not in cover("english.docx")
