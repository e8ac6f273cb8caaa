// A form made from a JSON Schema. It knows no kind of joint.
import { button, byId, element, keepingFocus, option } from "./dom.js";
import { Place, allows, asGrid, asText, fixedLength, fromGrid, fromText, isNumeric, isTable, itemSchema } from "./values.js";
import { say } from "./words.js";

export class Form {
  #revealed = new Set();
  #problems = [];
  #slots = new Map();

  /** `build` gives the form's contents, and is called again whenever their shape changes. */
  constructor(container, build) {
    Object.assign(this, { container, build });
  }

  draw() {
    keepingFocus(() => {
      this.#slots.clear();
      this.container.replaceChildren(...this.build(this));
    });
    this.showProblems(this.#problems);
  }

  reset() {
    this.#revealed.clear();
    this.#problems = [];
    this.draw();
  }

  /** Puts each problem at its field, or at the nearest table around it. Returns each one's control. */
  showProblems(problems) {
    this.#problems = problems;
    for (const { slot, controls } of this.#slots.values()) {
      slot.replaceChildren();
      controls.forEach((control) => control.removeAttribute("aria-invalid"));
    }
    return problems.map(({ key, message }) => {
      let known = key;
      while (known && !this.#slots.has(known)) known = known.slice(0, Math.max(known.lastIndexOf("."), known.lastIndexOf("["), 0));
      if (!known) return undefined;
      const { slot, controls, title } = this.#slots.get(known);
      slot.append(element("p", {}, `${key.slice(known.length)} ${message}`.trim()));
      controls.forEach((control) => control.setAttribute("aria-invalid", "true"));
      for (let fold = slot.closest("details"); fold; fold = fold.parentElement.closest("details")) fold.open = true;
      return { title, target: controls[0] ?? slot };
    });
  }

  /** Where the problems of `key` are shown. */
  slot(key, title, controls = []) {
    const slot = element("div", { className: "error", id: `error:${key}`, tabIndex: -1 });
    controls.forEach((control) => control.setAttribute("aria-describedby", slot.id));
    this.#slots.set(key, { slot, controls, title });
    return slot;
  }

  /** A table's fields. Those that are neither required nor given are folded away. */
  fields(schema, place, skipped = []) {
    const known = schema.properties ?? {};
    const shortFor = schema["x-short-for"];
    const at = (name) => place.child(name, shortFor);
    const names = Object.keys(known).filter((name) => !skipped.includes(name));
    const wanted = (name) =>
      schema.required?.includes(name) || name === shortFor || at(name).get() !== undefined || this.#revealed.has(at(name).key);
    const field = (name) => this.field({ title: name, ...known[name] }, at(name));
    const given = isTable(place.get()) && shortFor !== "value" ? Object.keys(place.get()) : [];
    const strangers = given.filter((name) => !Object.hasOwn(known, name)).map((name) => this.#stranger(name, at(name)));
    const [first, rest] = [names.filter(wanted), names.filter((name) => !wanted(name))];
    if (schema["x-sparse"]) return [...first.map(field), ...strangers, this.#picker(rest, known, at, place)];
    if (!first.length || rest.length < 2) return [...names.map(field), ...strangers];
    return [...first.map(field), ...strangers, this.fold(`${place.key}/more`, say("more"), rest.map(field))];
  }

  fold(key, title, contents, open = false) {
    const ontoggle = (event) => this.#revealed[event.target.open ? "add" : "delete"](key);
    const summary = element("summary", { id: `fold:${key}` }, title);
    return element("details", { open: open || this.#revealed.has(key), ontoggle }, summary, contents);
  }

  field(schema, place) {
    if (schema.anyOf) return this.field({ ...schema, anyOf: undefined, ...schema.anyOf[0] }, place);
    if (schema.enum || allows(schema, "boolean")) return this.#row(schema, place, this.#select(schema, place));
    if (schema.properties && isNumeric(schema)) return this.#force(schema, place);
    if (schema.properties && schema["x-short-for"] && !schema.required) return this.#short(schema, place);
    if (schema.properties) return this.#group(schema, place, this.fields(schema, place));
    if (allows(schema, "array") && !allows(schema, "string")) return this.#list(schema, place);
    return this.#row(schema, place, this.#input(schema, place));
  }

  #group(schema, place, contents, action) {
    const legend = element("legend", {}, schema.title, action);
    return element("fieldset", {}, legend, this.slot(place.key, schema.title), contents);
  }

  /** A table that is mostly given by one key, as a steel is by its grade, shows as that one field. */
  #short(schema, place) {
    const name = schema["x-short-for"];
    const properties = { ...schema.properties, [name]: { ...schema.properties[name], title: schema.title } };
    const [first, ...rest] = this.fields({ ...schema, properties }, place);
    return element("div", {}, first, this.slot(place.key, schema.title), element("div", { className: "within" }, rest));
  }

  #row(schema, place, control, extra) {
    const measure = [schema, itemSchema(schema), itemSchema(itemSchema(schema))].find((each) => "x-unit" in each) ?? {};
    const [base, subscript] = schema["x-symbol"] ?? [];
    control.id = `field:${place.key}`;
    const wide = control.tagName === "TEXTAREA";
    return element(
      "div",
      { className: `field ${wide ? "wide" : "x-unit" in measure ? "" : "wordy"}` },
      element("label", { htmlFor: control.id }, schema.title),
      element("span", { className: "symbol" }, element("var", {}, base), element("sub", {}, subscript)),
      element("span", { className: "control" }, control),
      element("span", { className: "unit" }, measure["x-unit"]),
      extra,
      this.slot(place.key, schema.title, [control]),
    );
  }

  #input(schema, place) {
    const isList = allows(schema, "array");
    const value = isList ? [place.get() ?? []].flat().map(asText).join(", ") : asText(place.get());
    const input = element("input", { value, placeholder: asText(schema.default), autocomplete: "off", spellcheck: false });
    // Beside "19.1 tf", the field's own unit would mislead.
    const mark = () => input.classList.toggle("own-unit", /\d.*[^\d\s.,]/.test(input.value.normalize("NFKC").replace(/e[-+]?\d+$/i, "")));
    input.oninput = () => {
      place.set(fromText(input.value, schema));
      mark();
    };
    input.classList.toggle("number", isNumeric(schema) || "x-unit" in schema);
    mark();
    return input;
  }

  #select(schema, place) {
    const choices = [...(schema.enum ?? [true, false])];
    const named = (choice) => schema["x-choices"]?.[choice] ?? (typeof choice === "boolean" ? say(choice ? "yes" : "no") : asText(choice));
    const value = place.get();
    // A file may spell a choice its own way; the server is the judge of that.
    if (value !== undefined && !choices.some((choice) => asText(choice) === asText(value))) choices.push(value);
    const blank = "default" in schema ? `${named(schema.default)} (${say("standard")})` : "";
    const onchange = (event) => place.set(choices[event.target.selectedIndex - 1]);
    const options = choices.map((choice) => option(asText(choice), named(choice), asText(value)));
    return element("select", { onchange }, option("", blank), options);
  }

  /** One number, or a table of its parts. */
  #force(schema, place) {
    const key = `${place.key}/parts`;
    const inParts = isTable(place.get()) || this.#revealed.has(key);
    const toggle = () => {
      // The parts' sum is the whole, but a whole says nothing of its parts.
      const parts = isTable(place.get()) ? Object.values(place.get()) : [""];
      const summable = parts.every((part) => typeof part === "number");
      this.#revealed[inParts ? "delete" : "add"](key);
      place.set(inParts && summable ? Number(parts.reduce((a, b) => a + b, 0).toPrecision(15)) : undefined);
      this.#revealed.add(place.key);
      this.draw();
    };
    const action = button(say(inParts ? "whole" : "parts"), toggle, { id: `toggle:${key}`, className: "link" });
    if (!inParts) return this.#row(schema, place, this.#input(schema, place), action);
    const parts = this.fields({ ...schema, required: Object.keys(schema.properties) }, place);
    return element("div", { className: "parts" }, parts, action, this.slot(place.key, schema.title));
  }

  #list(schema, place) {
    if (itemSchema(schema).properties && !isNumeric(itemSchema(schema))) return this.#tables(schema, place);
    if (fixedLength(schema)) return this.#coordinates(schema, place);
    const area = element("textarea", { value: asGrid(place.get()), spellcheck: false, wrap: "off" });
    const fit = () => (area.rows = Math.min(Math.max(area.value.split("\n").length + 1, 3), 14));
    area.oninput = (event) => {
      const pasted = event.inputType === "insertFromPaste";
      place.set(fromGrid(area.value, schema, pasted));
      if (pasted) area.value = asGrid(place.get());
      fit();
    };
    fit();
    return this.#row(schema, place, area, element("span", { className: "hint" }, say("paste")));
  }

  #coordinates(schema, place) {
    const count = fixedLength(schema);
    const fields = Array.from({ length: count }, (_, index) =>
      this.field({ title: String(index + 1), ...itemSchema(schema, index) }, place.coordinate(index, count)),
    );
    return this.#group(schema, place, fields);
  }

  #tables(schema, place) {
    const items = [place.get() ?? []].flat();
    const change = (changed, focus) => {
      place.set(changed.length ? changed : undefined);
      this.draw();
      byId(focus)?.focus();
    };
    const list = new Place(place.key, () => [place.get() ?? []].flat(), place.set);
    const groups = items.map((_, index) => {
      const at = list.item(index, {});
      const title = `${schema.title} (${index + 1})`;
      const remove = () => change(list.get().toSpliced(index, 1), `add:${place.key}`);
      const action = button(say("remove"), remove, { className: "link", "aria-label": `${say("remove")}: ${title}` });
      return this.#group({ title }, at, this.fields(itemSchema(schema), at), action);
    });
    const add = () => change([...list.get(), {}], `field:${place.key}[${items.length + 1}].name`);
    return this.#group(schema, place, [...groups, button(say("add"), add, { id: `add:${place.key}`, "aria-label": `${say("add")}: ${schema.title}` })]);
  }

  /** For a table with many possible keys, of which few are ever given. */
  #picker(names, known, at, place) {
    if (!names.length) return null;
    const options = names.map((name) => option(name, known[name].title ?? name));
    const select = element("select", { id: `pick:${place.key}`, "aria-label": say("choose") }, options);
    const reveal = () => {
      this.#revealed.add(at(select.value).key);
      this.draw();
    };
    return element("div", { className: "picker" }, select, button(say("add"), reveal, { id: `add:${place.key}` }));
  }

  /** A key that the schema does not know, such as a misspelt one in an opened file. */
  #stranger(name, place) {
    const remove = () => {
      place.set(undefined);
      this.draw();
    };
    const shown = element("input", { value: asText(place.get()), readOnly: true });
    return this.#row({ title: name }, place, shown, button(say("remove"), remove, { className: "link" }));
  }
}
