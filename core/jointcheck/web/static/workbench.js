// Starts the page and ties its parts together.
import { button, byId, element, option, problemList } from "./dom.js";
import { Form } from "./form.js";
import { jointFields } from "./inputs.js";
import { showFaults, showResults } from "./results.js";
import { ask, keep, packed, refusal, state } from "./session.js";
import { clear, drawStudies, fill } from "./studies.js";
import { Place } from "./values.js";
import { say } from "./words.js";

const TABS = ["checks", "formulas", "plot", "size", "set", "document"];
const OWN_TEMPLATE = "/own";
const TYPING_PAUSE = 60;

let catalogue;
let edits = 0;
let timer;

const joint = new Place("", () => state.joint, edited);
const cover = new Place("project", () => state.cover, (value) => keep({ cover: value ?? {} }));
const jointForm = new Form(byId("inputs"), (form) => jointFields(form, joint, catalogue, load));
const coverForm = new Form(byId("cover"), (form) => form.fields({ ...catalogue.cover, required: Object.keys(catalogue.cover.properties) }, cover));

function edited(value) {
  if (!keep({ joint: value })) notify(refusal(say("notKept")));
  edits += 1;
  byId("results").setAttribute("aria-busy", "true");
  ["plot", "size"].forEach(clear);
  clearTimeout(timer);
  timer = setTimeout(refresh, TYPING_PAUSE);
}

async function refresh() {
  const turn = (edits += 1);
  const view = await ask("check", { joint: state.joint, chosen: state.chosen });
  if (turn !== edits) return;
  const places = jointForm.showProblems(view.problems ?? []);
  if (view.problems) showFaults(view.problems, places);
  else showResults(view, refresh);
  byId("panel-checks").inert = Boolean(view.problems);
  byId("results").setAttribute("aria-busy", "false");
  if (state.tab !== "set") fillTab();
}

function notify({ problems }) {
  const dismiss = button(say("dismiss"), () => notify({}));
  byId("notice").replaceChildren(...(problems ? [problemList(problems), dismiss] : []));
}

/** Another joint takes the place of the present one, which can be had back. */
function adopt(data) {
  keep({ previous: state.joint, chosen: null });
  edited(structuredClone(data));
  for (const name of ["comparison", "drawing", "calculation", "remarks"]) byId(name).replaceChildren();
  byId("back").hidden = !state.previous;
  jointForm.reset();
  showTab("checks");
}

function showTab(tab) {
  keep({ tab });
  for (const name of TABS) {
    byId(`panel-${name}`).hidden = name !== tab;
    Object.assign(byId(`tab-${name}`), { ariaSelected: String(name === tab), tabIndex: name === tab ? 0 : -1 });
  }
  byId("results").dataset.tab = tab;
  fillTab();
}

async function fillTab() {
  if (state.tab === "plot" || state.tab === "size") drawStudies(catalogue.kinds[state.joint.kind], adopt);
  if (state.tab === "formulas") {
    const { html } = await fill("panel-formulas", "formulas", { joint: state.joint });
    if (html && !byId("panel-formulas").textContent) byId("panel-formulas").append(element("p", {}, say("noFormulas")));
  }
  if (state.tab === "set" && state.setFile) {
    byId("set-name").textContent = state.setFile.name;
    byId("set-files").hidden = true;
    const { html } = await fill("set", "summary", { file: state.setFile });
    if (html) byId("set-files").hidden = false;
  }
}

function drawTabs() {
  const onkeydown = (event) => {
    const step = { ArrowLeft: TABS.length - 1, ArrowRight: 1 }[event.key];
    if (!step) return;
    showTab(TABS[(TABS.indexOf(state.tab) + step) % TABS.length]);
    byId(`tab-${state.tab}`).focus();
  };
  const tab = (name) => button(say(name), () => showTab(name), { id: `tab-${name}`, role: "tab", "aria-controls": `panel-${name}`, onkeydown });
  byId("tabs").replaceChildren(...TABS.map(tab));
}

function drawChoices() {
  const groups = Object.entries(catalogue.kinds).map(([kind, { title }]) => {
    const examples = Object.entries(catalogue.examples).filter(([, example]) => example.kind === kind);
    const named = (name, example) => (state.language === "ja" && example.name) || name;
    return element("optgroup", { label: title }, examples.map(([name, example]) => option(name, named(name, example))));
  });
  byId("examples").replaceChildren(...groups);
  const examples = Object.entries(catalogue.examples);
  byId("examples").value = (examples.find(([, example]) => example.name === state.joint.name) ?? examples[0])?.[0];
  const own = state.templateFile ? [option(OWN_TEMPLATE, state.templateFile.name, state.template)] : [];
  byId("template").replaceChildren(option("", say("standard")), ...own, ...catalogue.templates.map((name) => option(name, name, state.template)));
  byId("detail").value = state.detail;
  byId("language").value = state.language;
  byId("back").hidden = !catalogue.kinds[state.previous?.kind];
}

async function load() {
  document.documentElement.lang = state.language;
  for (const each of document.querySelectorAll("[data-words]")) each.textContent = say(each.dataset.words);
  for (const each of document.querySelectorAll("[data-label]")) each.ariaLabel = say(each.dataset.label);
  const answer = await ask("catalogue");
  if (answer.problems) {
    notify(answer);
    // A rule file that was stored may no longer load, for example without its plugin.
    const ruleFiles = state.ruleFiles.filter(({ name }) => !answer.problems.some(({ file }) => file === name));
    if (ruleFiles.length === state.ruleFiles.length) return;
    keep({ ruleFiles });
    return load();
  }
  if (!catalogue && answer.warnings.length) notify({ problems: answer.warnings });
  catalogue = answer;
  if (!catalogue.kinds[state.joint?.kind]) {
    keep({ previous: state.joint ?? state.previous, joint: catalogue.examples["split-tee"] ?? Object.values(catalogue.examples)[0] });
  }
  drawChoices();
  drawTabs();
  jointForm.draw();
  coverForm.draw();
  ["plot", "size"].forEach(clear);
  showTab(state.tab);
  await refresh();
}

async function open(files) {
  const problems = [];
  for (const chosen of files) {
    const file = await packed(chosen);
    const answer = file.problems ? file : await ask("open", { file });
    const changes = {
      rules: { ruleFiles: [...state.ruleFiles.filter(({ name }) => name !== file.name), file] },
      template: { templateFile: file, template: OWN_TEMPLATE, tab: "document" },
      set: { setFile: file, tab: "set" },
    };
    if (answer.problems) problems.push(...answer.problems);
    else if (answer.is === "joint") adopt(answer.joint);
    else if (!keep(changes[answer.is])) problems.push(...refusal(say("notKept"), file.name).problems);
  }
  notify(problems.length ? { problems } : {});
  await load();
}

async function download(control, name, question, file) {
  if (control.ariaBusy === "true") return;
  Object.assign(control, { ariaBusy: "true", textContent: say("working") });
  const answer = await ask(name, question);
  Object.assign(control, { ariaBusy: "false", textContent: say(control.dataset.words) });
  notify(answer);
  if (!answer.blob) return;
  const href = URL.createObjectURL(answer.blob);
  element("a", { href, download: file }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

function downloadDocument(control, subject, name) {
  const template = byId("template").value === OWN_TEMPLATE ? state.templateFile : byId("template").value;
  return download(control, "document", { ...subject, cover: state.cover, detail: state.detail, template }, `${name}.docx`);
}

const jointName = () => String(state.joint.name ?? "").trim().slice(0, 80) || state.joint.kind;
const setName = () => state.setFile.name.replace(/\.\w+$/, "");

byId("start").onclick = () => adopt(catalogue.examples[byId("examples").value]);
byId("back").onclick = () => adopt(state.previous);
byId("open").onclick = byId("set-open").onclick = () => byId("file").click();
byId("file").onchange = (event) => {
  open([...event.target.files]);
  event.target.value = "";
};
byId("save").onclick = (event) => download(event.target, "joint-file", { joint: state.joint }, `${jointName()}.toml`);
byId("word").onclick = (event) => downloadDocument(event.target, { joint: state.joint }, jointName());
byId("set-word").onclick = (event) => downloadDocument(event.target, { file: state.setFile }, setName());
byId("set-excel").onclick = (event) => download(event.target, "results", { file: state.setFile }, `${setName()}-${say("results")}.xlsx`);
byId("set-start").onclick = (event) => download(event.target, "schedule", { joint: state.joint }, `${say("set")}.xlsx`);
for (const name of ["template", "detail"]) byId(name).onchange = (event) => keep({ [name]: event.target.value });
byId("language").onchange = (event) => {
  keep({ language: event.target.value });
  notify({});
  load();
};
for (const type of ["dragover", "drop"]) {
  document.addEventListener(type, (event) => {
    if (!event.dataTransfer.types.includes("Files")) return;
    event.preventDefault();
    if (type === "drop") open([...event.dataTransfer.files]);
  });
}

load();
