// The left of the page: the joint's fields and its rule sets.
import { button, byId, element } from "./dom.js";
import { keep, state } from "./session.js";
import { say } from "./words.js";

const ROLES = { rulesets: "governs", compare: "compared" };
const BY_RULE_SET = ["parameters", "checked_elsewhere"];

const namesIn = (typed) => (typeof typed === "string" ? typed.split(",") : [typed ?? []].flat()).map((name) => String(name).trim());
const fileName = (name) => name.split(/[\\/]/).at(-1);

export function jointFields(form, root, catalogue, closeRules) {
  const schema = catalogue.kinds[state.joint.kind];
  const all = Object.keys(schema.properties);
  const [heading, last] = [["name", "note"], ["loads", "fatigue"]];
  const own = all.filter((name) => ![...heading, ...last, ...BY_RULE_SET, ...Object.keys(ROLES), "format", "kind"].includes(name));
  const field = (name) => form.field({ title: name, ...schema.properties[name] }, root.child(name));
  const isGroup = (name) => schema.properties[name].properties || schema.properties[name].items?.properties;
  const group = (name) => {
    const idle = state.joint[name] === undefined && !schema.required?.includes(name) && name !== "loads";
    return idle ? form.fold(name, schema.properties[name].title ?? name, field(name)) : field(name);
  };
  const running = Object.keys(ROLES).flatMap((role) => namesIn(state.joint[role]));
  const sets = running.map((name) => catalogue.rulesets[fileName(name)]).filter(Boolean);
  const overrides = Object.fromEntries(sets.map((set) => [set.id, { title: set.name, "x-sparse": true, properties: set.parameters }]));
  const checks = Object.assign({}, ...sets.map((set) => set.checks[state.joint.kind]));
  const sparse = (name, properties) => {
    const { title } = schema.properties[name];
    return form.fold(name, title, form.field({ title, "x-sparse": true, properties }, root.child(name)), name in state.joint);
  };
  return [
    element("h2", {}, schema.title),
    ...[...heading, ...own.filter((name) => !isGroup(name))].map(field),
    ...form.fields(schema, root, all).filter(Boolean),
    ...(state.joint.format === undefined || state.joint.format === 1 ? [] : [field("format")]),
    ruleSets(form, root, catalogue, running, closeRules),
    ...[...own.filter(isGroup), ...last.filter((name) => all.includes(name))].map(group),
    sparse("parameters", overrides),
    sparse("checked_elsewhere", checks),
  ];
}

function ruleSets(form, root, catalogue, running, closeRules) {
  const offered = Object.keys(catalogue.rulesets).filter((name) => state.joint.kind in catalogue.rulesets[name].checks);
  const has = (role, name) => namesIn(state.joint[role]).some((each) => fileName(each) === name);
  const tick = (role, name, ticked) => {
    for (const each of Object.keys(ROLES)) {
      const others = namesIn(state.joint[each]).filter((other) => fileName(other) !== name);
      root.child(each).set(each === role && ticked ? [...others, name] : others);
    }
    form.draw();
  };
  const rows = [...new Set([...offered, ...running.map(fileName)])].map((name) => {
    const set = catalogue.rulesets[name] ?? { name, title: say("notOpen") };
    const boxes = Object.entries(ROLES).map(([role, words]) => {
      const onchange = (event) => tick(role, name, event.target.checked);
      const properties = { type: "checkbox", id: `${role}:${name}`, checked: has(role, name), onchange };
      return element("td", {}, element("input", { ...properties, "aria-label": `${set.name}: ${say(words)}` }));
    });
    const close = () => {
      tick("rulesets", name, false);
      keep({ ruleFiles: state.ruleFiles.filter((file) => file.name !== name) });
      closeRules();
    };
    const opened = state.ruleFiles.some((file) => file.name === name) && button(say("remove"), close, { className: "link" });
    return element("tr", {}, element("th", { scope: "row", title: set.title }, set.name, " ", opened), boxes);
  });
  const heads = Object.values(ROLES).map((words) => element("th", { scope: "col" }, say(words)));
  return element(
    "fieldset",
    {},
    element("legend", {}, say("rulesets"), button(say("ownRules"), () => byId("file").click(), { className: "link" })),
    element("table", { className: "rulesets" }, element("thead", {}, element("tr", {}, element("td"), heads)), element("tbody", {}, rows)),
    Object.keys(ROLES).map((role) => form.slot(role, say("rulesets"))),
  );
}
