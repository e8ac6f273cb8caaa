export const byId = (id) => document.getElementById(id);

/** An element. Strings among its children become text, never markup. */
export function element(tag, properties = {}, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(properties)) {
    if (name.includes("-")) made.setAttribute(name, value);
    else made[name] = value;
  }
  made.append(...children.flat().filter((child) => child || child === 0));
  return made;
}

export const option = (value, words, chosen) => element("option", { value, selected: value === chosen }, words);

export const button = (words, onclick, properties = {}) =>
  element("button", { type: "button", onclick, ...properties }, words);

/** Builds part of the page again, and leaves the keyboard where it was. */
export function keepingFocus(rebuild) {
  const id = document.activeElement?.id;
  rebuild();
  if (id && document.activeElement?.id !== id) byId(id)?.focus({ preventScroll: true });
}

export const problemItem = ({ file, key, message }) =>
  element("li", {}, [file, key?.replace(/^--vary ?/, ""), message].filter(Boolean).join(": "));

export const problemList = (problems) => element("ul", { className: "problems" }, problems.map(problemItem));
