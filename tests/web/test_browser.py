"""The workbench in a real Chromium, against `jointcheck serve`."""

import json
import re
import subprocess
import sys
import tomllib

import pytest
from playwright.sync_api import expect, sync_playwright

from jointcheck.rules.registry import registry_with
from joints import starter
from outline_samples import find, lines, member
from programs import CHROMIUM, needs_chromium
from workbench_files import HANGER_PLUGIN, HANGER_RULES, HOUSE_RULES, SCHEDULE

pytestmark = needs_chromium
expect.set_options(timeout=30_000)


@pytest.fixture(scope="module")
def address(tmp_path_factory):
    folder = tmp_path_factory.mktemp("office")
    (folder / "hanger.py").write_text(HANGER_PLUGIN, encoding="utf-8")
    (folder / "rods.toml").write_text(HANGER_RULES, encoding="utf-8")
    options = ["--port", "0", "--no-browser", "--plugin", "hanger.py", "--rules", "rods.toml"]
    command = [sys.executable, "-m", "jointcheck", "serve", *options]
    with subprocess.Popen(command, cwd=folder, stdout=subprocess.PIPE, text=True) as server:
        try:
            yield re.search(r"http://\S+", server.stdout.readline())[0]
        finally:
            server.terminate()


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=CHROMIUM)


@pytest.fixture
def page(browser, address):
    context = browser.new_context(locale="en-GB", viewport={"width": 1440, "height": 900})
    page, errors, requests = context.new_page(), [], []
    page.on("pageerror", lambda error: errors.append(error))
    page.on("request", lambda request: requests.append(request.url))
    page.goto(address)
    settle(page)
    yield page
    context.close()
    assert errors == []
    assert all(url.removeprefix("blob:").startswith(address) for url in requests)


def settle(page):
    page.wait_for_selector("#results[aria-busy=false]")


def field(page, key):
    return page.locator(f'[id="field:{key}"]')


def use_example(page, name):
    page.select_option("#examples", name)
    page.click("#start")
    settle(page)


def open_file(page, name, content):
    with page.expect_response("**/api/catalogue"):
        page.set_input_files("#file", {"name": name, "mimeType": "text/plain", "buffer": content})


def download(page, button):
    with page.expect_download() as started:
        page.click(button)
    return started.value.path().read_bytes()


def paste(page, key, text):
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    page.evaluate("text => navigator.clipboard.writeText(text)", text)
    field(page, key).press("ControlOrMeta+a")
    field(page, key).press("ControlOrMeta+v")
    return field(page, key)


def saved_joint(page):
    return tomllib.loads(download(page, "#save").decode())


def test_thinning_the_flange_turns_the_verdict_and_redraws(page):
    use_example(page, "split-tee")
    expect(page.locator("#verdict")).to_contain_text("Verdict: OK")
    for thickness in range(31, 20, -1):
        page.get_by_label("Flange thickness").fill(str(thickness))
        settle(page)
        if "NG" in page.inner_text("#verdict"):
            break
    expect(page.locator("#verdict")).to_contain_text("Verdict: NG")
    expect(page.locator("#drawing")).to_contain_text(f"t={thickness}")
    expect(page.locator('[id^="cell:jssc-1994:"].ng').first).to_contain_text("NG")


def test_an_error_shows_at_its_field_and_withdraws_the_verdict(page):
    thickness = page.get_by_label("Flange thickness")
    thickness.fill("32 kN")
    expect(thickness).to_have_attribute("aria-invalid", "true")
    expect(thickness).to_have_accessible_description(re.compile("wrong kind of unit"))
    expect(page.locator("#verdict")).to_contain_text("Not checked")
    page.click("#word")
    expect(page.locator("#notice")).to_contain_text("tee.flange_thickness")
    thickness.fill("３.２ cm")
    expect(page.locator("#verdict")).to_contain_text("Verdict: OK")
    expect(thickness).not_to_have_attribute("aria-invalid", "true")


def test_the_downloaded_document_has_the_numbers_of_check_json(page, run, tmp_path):
    page.get_by_label("Flange thickness").fill("36")
    field(page, "loads[1].tension.live").fill("455")
    (tmp_path / "joint.toml").write_bytes(download(page, "#save"))
    [joint] = json.loads(run("check", tmp_path / "joint.toml", "--json")[1])["joints"]
    checks = {check["id"]: check for check in joint["rulesets"][0]["checks"]}
    assert checks["bolt-tension"]["demand"] == pytest.approx(180 + 455)

    document = member(download(page, "#word"))
    rows = [lines(row, "w:tc") for row in find(document, "//w:tr")]
    for check in (check for check in checks.values() if check["ratio"] is not None):
        row = next(row for row in rows if len(row) == 7 and row[4] == f"{check['ratio']:.3f}")
        printed = [float(cell.split()[0]) for cell in row[2:4]]
        assert printed == pytest.approx([check["demand"], check["limit"]], rel=1e-3)
    assert f"{checks['bolt-tension']['values']['P_a']['value']:.1f}" in find(document, "//m:t/text()")


def test_a_cell_opens_its_equations_from_the_keyboard(page):
    page.locator('[id="cell:jssc-1994:bolt-tension"]').focus()
    page.keyboard.press("ArrowRight")
    page.keyboard.press("ArrowLeft")
    page.keyboard.press("Enter")
    calculation = page.locator("#calculation")
    expect(calculation).to_contain_text(re.compile(r"Clause: .*\[confirmed\]"))
    expect(calculation.locator("math mn", has_text="903.6").first).to_be_visible()
    expect(page.locator('[id="cell:jssc-1994:bolt-tension"]')).to_be_focused()


def test_a_reload_loses_no_input(page):
    open_file(page, "house.toml", HOUSE_RULES)
    page.check('[id="compare:house.toml"]')
    page.click("#tab-document")
    page.get_by_label("Client").fill("City")
    page.get_by_label("Flange thickness").fill("half typed")
    page.reload()
    expect(page.get_by_label("Flange thickness")).to_have_value("half typed")
    expect(page.get_by_label("Client")).to_have_value("City")
    expect(page.locator('[id="compare:house.toml"]')).to_be_checked()
    use_example(page, "splice")
    page.click("#back")
    expect(page.get_by_label("Flange thickness")).to_have_value("half typed")


def test_a_company_rule_set_can_govern_and_users_text_stays_text(page):
    open_file(page, "house.toml", HOUSE_RULES)
    field(page, "loads[1].name").fill("<img src=x> & <b>")
    page.check('[id="rulesets:house.toml"]')
    expect(page.locator("#verdict")).to_contain_text("The joint fails under House <b>manual</b>")
    page.click('[id="cell:house:bolt-tension"]')
    expect(page.locator("#calculation")).to_contain_text("<img src=x> & <b>")
    assert page.locator("img").count() == 0
    assert saved_joint(page)["rulesets"] == ["jssc-1994", "house.toml"]


def test_a_parameter_can_be_set_with_its_source(page):
    page.click('[id="fold:parameters"]')
    for table, name in (("parameters", "jssc-1994"), ("parameters.jssc-1994", "safety_factor")):
        page.select_option(f'[id="pick:{table}"]', name)
        page.click(f'[id="add:{table}"]')
    field(page, "parameters.jssc-1994.safety_factor.value").fill("3.4")
    field(page, "parameters.jssc-1994.safety_factor.source").fill("Manual 4.2")
    # Twice the factor of 1.7 doubles the published ratio of 0.664.
    expect(page.locator('[id="cell:jssc-1994:bolt-tension"]')).to_contain_text("1.328 NG")
    assert saved_joint(page)["parameters"] == {
        "jssc-1994": {"safety_factor": {"value": 3.4, "source": "Manual 4.2"}}
    }


def test_a_bare_number_is_in_the_unit_that_its_field_shows(page):
    use_example(page, "splice-inspection")
    field(page, "contact.roughness").fill("10")
    assert saved_joint(page)["contact"]["roughness"] == "10 um"


def test_load_cases_are_added_and_removed(page):
    page.click('[id="add:loads"]')
    page.keyboard.type("Heavy")
    field(page, "loads[2].tension").fill("1000")
    expect(page.locator("#verdict")).to_contain_text("Verdict: NG")
    page.get_by_label("Remove: Load cases (1)").click()
    assert saved_joint(page)["loads"] == [{"name": "Heavy", "tension": 1000}]


@pytest.mark.parametrize(
    "pasted",
    [
        "80\t70\r\n300\t70\r\n80\t700.5\r\n",
        "No.\tx (mm)\ty (mm)\n1\t80\t70\n2\t300\t70\n3\t80\t700.5",
        "A1\t８０\t70\t\n\t\t\t\nA2\t300\t70\t\nA3\t80\t700.5\t",
        "80, 70\n300,70\n80 700.5",
    ],
    ids=["cells", "headed", "labelled", "typed"],
)
def test_anchor_positions_are_pasted_from_excel(page, pasted):
    use_example(page, "anchor-bracket")
    positions = paste(page, "anchors.positions", pasted)
    expect(positions).to_have_value("80\t70\n300\t70\n80\t700.5")
    assert saved_joint(page)["anchors"]["positions"] == [[80, 70], [300, 70], [80, 700.5]]


def test_row_numbers_are_not_readings_and_a_typing_slip_is_not_a_heading(page):
    use_example(page, "splice-inspection")
    readings = paste(page, "contact.readings", "No.\tgap\n1\t0.03\n2\t0.05\n")
    expect(readings).to_have_value("0.03\n0.05")
    readings.fill("o.9\n0.05")
    expect(readings).to_have_attribute("aria-invalid", "true")


def test_a_misspelt_key_in_an_opened_file_can_be_removed(page):
    text = (
        registry_with()
        .starters["split-tee"]
        .read_text(encoding="utf-8")
        .replace("[tee]", "[tee]\ncolour = 1")
    )
    open_file(page, "mine.toml", text.encode("cp932"))
    expect(field(page, "tee.colour")).to_have_accessible_description(re.compile("no key"))
    page.locator(".field", has=field(page, "tee.colour")).get_by_text("Remove").click()
    expect(page.locator("#verdict")).to_contain_text("Verdict: OK")


def test_resistance_is_plotted_and_the_joint_is_sized(page):
    page.get_by_label("Flange thickness").fill("22")
    settle(page)
    page.click("#tab-plot")
    page.select_option("#plot-key", "bolts.to_web_face")
    page.fill("#plot-values", "45:60:5")
    page.keyboard.press("Enter")
    expect(page.locator("#plot svg")).to_contain_text(
        re.compile(r"Bolt centre to web face \(mm\).*jssc-1994")
    )

    page.click("#tab-size")
    page.click("#size-add")
    page.select_option("#size-key-0", "tee.flange_thickness")
    page.fill("#size-inputs input", "22,28,32,36")
    page.keyboard.press("Enter")
    page.click("#adopt")
    # The published design's own thickness.
    expect(page.get_by_label("Flange thickness", exact=True)).to_have_value("32")
    expect(page.locator("#verdict")).to_contain_text("Verdict: OK")


def test_a_dropped_schedule_gives_its_summary_and_its_set(page):
    transfer = page.evaluate_handle(
        """bytes => {
            const transfer = new DataTransfer();
            transfer.items.add(new File([new Uint8Array(bytes)], "joints.csv"));
            return transfer;
        }""",
        list(SCHEDULE),
    )
    page.dispatch_event("main", "drop", {"dataTransfer": transfer})
    expect(page.locator("#set")).to_contain_text("OK 1, NG 1, incomplete or not checked 1")
    expect(page.locator("#set .problems")).to_contain_text("-28")
    headings = lines(member(download(page, "#set-word")), "//w:p[w:pPr/w:pStyle/@w:val='Heading1']")
    assert headings[1:4] == ["横桁C1", "横桁C2", "横桁C3"]


def test_a_plugins_kind_of_joint_gets_a_form(page):
    use_example(page, "hanger")
    page.get_by_label("Rod rules: Governs").check()
    page.get_by_label("Rod length").fill("3000")
    page.get_by_label("Rod diameter").fill("40")
    expect(page.locator('[id="cell:rods:slenderness"]')).to_contain_text("0.750")
    page.select_option("#language", "ja")
    expect(page.get_by_label("吊材の径")).to_have_value("40")
    expect(page.locator("#verdict")).to_contain_text("判定：OK")


def test_every_example_passes_through_its_form_unchanged(page):
    for name in registry_with().starters:
        use_example(page, name)
        expect(page.locator("#verdict")).to_contain_text("Verdict")
        # As if each field had been typed again.
        page.eval_on_selector_all(
            "#inputs :is(input:not([type]), textarea, .field select)",
            "all => all.forEach(each => (each.oninput ?? each.onchange)({target: each}))",
        )
        assert saved_joint(page) == starter(name)
