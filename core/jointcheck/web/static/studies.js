// The plot of resistance, and sizing.
import { button, byId, element, option, problemList } from "./dom.js";
import { ask, keep, state } from "./session.js";
import { isNumeric, isTable, itemSchema } from "./values.js";
import { say } from "./words.js";

const NOT_VARIED = ["format", "kind", "rulesets", "compare", "parameters", "checked_elsewhere"];
const turns = new Map();

/** Shows an answer in a panel, unless the panel has been asked again or cleared meanwhile. */
export async function fill(id, name, question) {
  const turn = clear(id);
  byId(id).append(element("p", { className: "hint" }, say("working")));
  const answer = await ask(name, question);
  if (turns.get(id) !== turn) return {};
  byId(id).innerHTML = answer.html ?? "";
  byId(id).append(problemList(answer.problems ?? answer.warnings ?? []));
  return answer;
}

export function clear(id) {
  byId(id).replaceChildren();
  return turns.set(id, Symbol()).get(id);
}

/** Every number and choice that the joint gives. */
function inputsOf(schema, value, key = "", around = "") {
  const title = [around, schema.title].filter(Boolean).join(": ");
  if (Array.isArray(value)) {
    return value.flatMap((item, index) => {
      const inner = itemSchema(schema, index);
      const named = isNumeric(inner) ? { ...inner, title: inner.title ?? `${index + 1}` } : { ...inner, title: "" };
      return inputsOf(named, item, `${key}[${index + 1}]`, isNumeric(inner) ? title : `${title} ${index + 1}`);
    });
  }
  if (isTable(value)) {
    const names = Object.keys(schema.properties ?? {}).filter((name) => key || !NOT_VARIED.includes(name));
    const within = !key ? "" : isNumeric(schema) ? around : title;
    return names.flatMap((name) => inputsOf(schema.properties[name], value[name], key ? `${key}.${name}` : name, within));
  }
  const choices = schema.enum ?? schema.properties?.[schema["x-short-for"]]?.enum;
  if (value === undefined || !(choices || isNumeric(schema))) return [];
  return [{ key, title: schema["x-unit"] ? `${title} (${schema["x-unit"]})` : title, values: nearby(value, schema, choices) }];
}

/** Values to start from, on both sides of the present one. */
function nearby(value, schema, choices) {
  if (choices) {
    const at = Math.max(choices.indexOf(value), 0);
    return choices.slice(Math.max(at - 2, 0), at + 3).join(",");
  }
  if (typeof value !== "number") return String(value);
  if ([schema.type].flat().includes("integer")) return `${Math.max(value - 4, 1)}:${value + 4}:1`;
  const size = Math.abs(value) || 100;
  const decade = 10 ** Math.floor(Math.log10(size / 20));
  const step = decade * [5, 2, 1].find((factor) => decade * factor <= size / 19.99);
  const rounded = (number) => Number((Math.round(number / step) * step).toPrecision(10));
  return [value - size / 2, value + size / 2, step].map(rounded).join(":");
}

export function drawStudies(schema, adopt) {
  const inputs = inputsOf(schema, state.joint);
  const find = (key) => inputs.find((input) => input.key === key);
  const usual = inputs.find((input) => input.key.endsWith("thickness")) ?? inputs[0] ?? { key: "", values: "" };
  const options = (chosen) => inputs.map((input) => option(input.key, input.title, chosen));
  const picked = ({ key, values }) => ({ key, values });

  if (!find(state.plot.key)) keep({ plot: picked(usual) });
  byId("plot-key").replaceChildren(...options(state.plot.key));
  byId("plot-values").value = state.plot.values;
  byId("plot-key").onchange = (event) => {
    keep({ plot: picked(find(event.target.value)) });
    byId("plot-values").value = state.plot.values;
  };
  byId("plot-values").oninput = (event) => keep({ plot: { ...state.plot, values: event.target.value } });
  byId("plot-form").onsubmit = (event) => {
    event.preventDefault();
    fill("plot", "plot", { joint: state.joint, vary: { [state.plot.key]: state.plot.values } });
  };

  const change = (sized, focus) => {
    keep({ sized });
    drawStudies(schema, adopt);
    byId(focus).focus();
  };
  keep({ sized: state.sized.filter((row) => find(row.key)) });
  const rows = state.sized.map(({ key, values }, index) => {
    const id = `size-key-${index}`;
    const onchange = (event) => change(state.sized.with(index, picked(find(event.target.value))), id);
    const oninput = (event) => keep({ sized: state.sized.with(index, { key, values: event.target.value }) });
    return element(
      "div",
      { className: "controls" },
      element("label", {}, element("span", {}, say("input")), element("select", { id, onchange }, options(key))),
      element("label", {}, element("span", {}, say("values")), element("input", { value: values, oninput, required: true })),
      button(say("remove"), () => change(state.sized.toSpliced(index, 1), "size-add"), { className: "link" }),
    );
  });
  byId("size-inputs").replaceChildren(...rows);
  const unused = [usual, ...inputs].find((input) => !state.sized.some((row) => row.key === input.key)) ?? usual;
  byId("size-add").onclick = () => change([...state.sized, picked(unused)], `size-key-${state.sized.length}`);
  byId("size-form").onsubmit = async (event) => {
    event.preventDefault();
    const vary = Object.fromEntries(state.sized.map(({ key, values }) => [key, values]));
    const { joint } = await fill("size", "size", { joint: state.joint, vary });
    if (joint) byId("size").prepend(button(say("adopt"), () => adopt(joint), { id: "adopt", className: "primary" }));
  };
}
