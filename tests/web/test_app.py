import base64
import io
import socket
import tomllib

import openpyxl
import pytest

import jointcheck
from jointcheck.document.word import starter_template
from jointcheck.document.word.package import unzipped, zipped
from jointcheck.rules.registry import registry_with
from jointcheck.web import app, server, views
from jointcheck.web.bench import Bench
from joints import starter
from outline_samples import lines, member
from workbench_files import HOUSE_RULES, SCHEDULE

TEE = starter("split-tee", compare=[])


@pytest.fixture(scope="module")
def client():
    return app.create_app(Bench(registry_with(), {})).test_client()


@pytest.fixture
def ask(client):
    return lambda name, **asked: client.post(f"/api/{name}", json=asked)


def sent(name, content):
    return {"name": name, "content": base64.b64encode(content).decode()}


def problems(response):
    assert response.status_code == 422
    return " ".join(": ".join(problem.values()) for problem in response.json["problems"])


@pytest.mark.parametrize(
    ("headers", "status"),
    [
        ({"Host": "127.0.0.1:8765", "Origin": "http://127.0.0.1:8765"}, 200),
        ({"Host": "localhost:8765"}, 200),
        ({"Host": "other.example"}, 403),
        ({"Host": "localhost.other.example:8765"}, 403),
        ({"Host": "127.0.0.1:8765", "Origin": "http://other.example"}, 403),
        ({"Host": "127.0.0.1:8765", "Origin": "http://127.0.0.1:9000"}, 403),
        ({"Host": "127.0.0.1:8765", "Origin": "null"}, 403),
    ],
)
def test_a_foreign_host_or_origin_is_refused(client, headers, status):
    assert client.get("/", headers=headers).status_code == status
    assert client.post("/api/check", json={"joint": TEE}, headers=headers).status_code == status


def test_a_row_with_no_limit_has_its_topics_title(ask):
    rows = ask("check", joint=TEE, language="en").json["rows"]
    assert [row["title"] for row in rows if row["topic"] == "scope"] == ["Scope"]


def test_the_page_may_load_nothing_from_elsewhere(client):
    assert "default-src 'self'" in client.get("/").headers["Content-Security-Policy"]
    assert client.get("/static/workbench.js").mimetype == "text/javascript"


def test_an_upload_over_the_limit_is_refused(client):
    response = client.post(
        "/api/open", data=b" " * (app.LARGEST_REQUEST + 1), content_type="application/json"
    )
    assert response.status_code == 413
    assert "20 MB" in response.json["problems"][0]["message"]


@pytest.mark.parametrize(
    "body", ["", "[]", '{"joint": 3}', '{"language": "fr"}', '{"path": "x"}', "[" * 5000], ids=len
)
def test_a_malformed_request_is_refused(client, body):
    assert client.post("/api/check", data=body, content_type="application/json").status_code == 400


def test_no_path_that_a_request_names_is_read(ask, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    rules, joint, template = tmp_path / "house.toml", tmp_path / "tee.toml", tmp_path / "ours.docx"
    rules.write_bytes(HOUSE_RULES)
    joint.write_bytes(registry_with().starters["split-tee"].read_bytes())
    template.write_bytes(starter_template("en"))

    for name in (str(rules), rules.name):
        assert "is not open" in problems(ask("check", joint={**TEE, "rulesets": [name]}))
    assert "not a known template" in problems(ask("document", joint=TEE, template=str(template)))
    assert "project" in problems(ask("check", joint={"joints": [str(joint)]}))
    assert "on disk" in problems(
        ask("summary", file=sent(str(tmp_path / "p.toml"), b'joints = ["tee.toml"]'))
    )
    for line in (f"extends = '{rules}'", f"include = ['{rules}']"):
        naming = f'format = 1\nid = "x"\ntitle = "x"\n{line}'.encode()
        assert "cannot name another file" in problems(ask("open", file=sent("x.toml", naming)))


@pytest.mark.parametrize("language", ["ja", "en"])
@pytest.mark.parametrize("name", registry_with().starters)
def test_every_example_gets_the_verdicts_of_check(ask, name, language):
    [expected] = jointcheck.check(starter(name)).joints
    view = ask("check", joint=starter(name), language=language).json
    assert view["verdict"] == expected.verdict
    assert [(c["id"], c["verdict"]) for c in view["columns"]] == [
        (r.id, r.verdict) for r in expected.rulesets
    ]
    assert {row["topic"] for row in view["rows"]} == {
        c.topic for each in expected.rulesets for c in each.checks
    }
    assert "<svg" in view["drawing"]


def test_a_joint_file_comes_back_as_the_same_joint(ask):
    original = registry_with().starters["anchor-bracket"].read_text(encoding="utf-8")
    opened = ask("open", file=sent("b.toml", original.encode("utf-16"))).json
    assert tomllib.loads(ask("joint-file", joint=opened["joint"]).data.decode()) == tomllib.loads(original)


def test_a_faulty_joint_opens_so_that_it_can_be_corrected(ask):
    opened = ask(
        "open", file=sent("t.toml", b'kind = "Split Tee"\nnote = 2026-04-01\ntee.web_thickness = nan')
    ).json
    assert opened["joint"] == {
        "kind": "split-tee",
        "name": "t",
        "note": "2026-04-01",
        "tee": {"web_thickness": "NaN"},
    }
    assert "tee.web_thickness" in problems(ask("check", joint=opened["joint"]))


@pytest.mark.parametrize(
    ("content", "said"),
    [(b"= =", "not valid TOML"), (b'kind = "split-te"', "Did you mean"), (b"", "kind of joint is missing")],
)
def test_a_file_that_is_no_joint_is_refused_by_name(ask, content, said):
    message = problems(ask("open", file=sent("mine.toml", content)))
    assert message.startswith("mine.toml")
    assert said in message


def test_a_schedule_can_name_an_opened_rule_file(ask):
    schedule = sent("s.csv", SCHEDULE.replace(b"jssc-1994", b"rules/house.toml"))
    view = ask("summary", file=schedule, rule_files=[sent("house.toml", HOUSE_RULES)]).json
    assert "OK 0, NG 2, incomplete or not checked 1" in view["html"]


@pytest.mark.parametrize("kind", registry_with().kinds)
def test_a_schedule_started_from_a_joint_gives_that_joints_verdict(ask, kind):
    workbook = sent("s.xlsx", ask("schedule", joint=starter(kind), language="ja").data)
    verdict = jointcheck.check(starter(kind)).verdict
    assert (
        f"OK {int(verdict == 'ok')}, NG {int(verdict == 'ng')}" in ask("summary", file=workbook).json["html"]
    )
    summary = openpyxl.load_workbook(io.BytesIO(ask("results", file=workbook).data)).worksheets[0]
    assert starter(kind)["name"] in [cell for row in summary.values for cell in row]


def test_the_cover_and_an_opened_template_reach_the_document(ask):
    members = unzipped(starter_template("en"))

    def template(tag):
        main = members["word/document.xml"].replace(b"{{ client }}", tag)
        return sent("ours.docx", zipped({**members, "word/document.xml": main}))

    cover = {"client": "City", "date": "2026-04-01"}
    document = ask(
        "document", joint=TEE, cover=cover, template=template(b"For {{ client }}"), detail="summary"
    )
    assert {"For City", "1 April 2026"} <= set(lines(member(document.data)))
    assert problems(ask("document", joint=TEE, template=template(b"{{ clint }}"))).startswith("ours.docx")


def test_a_study_too_large_for_the_page_is_refused_before_it_starts(ask):
    assert "up to 500" in problems(ask("plot", joint=TEE, vary={"tee.flange_thickness": "20:40:0.001"}))


def test_a_crash_is_never_a_verdict(ask, monkeypatch):
    monkeypatch.setattr(views, "joint_view", lambda *_: 1 / 0)
    response = ask("check", joint=TEE)
    assert response.status_code == 500
    assert "Nothing was judged" in response.json["problems"][0]["message"]


def test_it_listens_on_loopback_only():
    listener, address = server.listening(Bench(registry_with(), {}), 0)
    try:
        assert address == "http://{}:{}/".format(*listener.socket.getsockname())
        assert address.startswith("http://127.0.0.1:")
    finally:
        listener.close()


def test_a_port_in_use_is_bad_input(run):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        status, _, said = run("serve", "--no-browser", "--port", taken.getsockname()[1])
    assert status == 2
    assert "Choose another" in said


def test_the_api_serves_too():
    with (
        socket.create_server(("127.0.0.1", 0)) as taken,
        pytest.raises(jointcheck.InputError, match="--port"),
    ):
        jointcheck.serve(port=taken.getsockname()[1], browser=False)
