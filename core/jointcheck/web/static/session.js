// All that the user has entered, kept in the browser, and the way to ask the server about it.
import { say } from "./words.js";

const LARGEST_FILE = 20_000_000;

export const state = {
  language: navigator.language.startsWith("ja") ? "ja" : "en",
  joint: null,
  previous: null,
  chosen: null,
  tab: "checks",
  cover: {},
  detail: "full",
  template: "",
  plot: { key: "", values: "" },
  sized: [],
  ruleFiles: [],
  templateFile: null,
  setFile: null,
};

/** Each tab reloads its own input; a new tab starts from the latest of any. */
const stores = () => [sessionStorage, localStorage];

for (const key of Object.keys(state)) {
  try {
    const stored = stores().map((store) => store.getItem(`jointcheck.${key}`)).find((text) => text !== null);
    if (stored) state[key] = JSON.parse(stored);
  } catch {
    // Storage is off or damaged: start afresh.
  }
}

/** Sets and stores. False if there was no room, in which case no older value is left to come back. */
export function keep(changes) {
  Object.assign(state, changes);
  let kept = true;
  for (const key of Object.keys(changes)) {
    try {
      stores().forEach((store) => store.removeItem(`jointcheck.${key}`));
      stores().forEach((store) => store.setItem(`jointcheck.${key}`, JSON.stringify(state[key])));
    } catch {
      kept = false;
    }
  }
  return kept;
}

export const refusal = (message, file = "") => ({ problems: [{ file, key: "", message }] });

/** The server's answer, `{blob}` for a download, or `{problems}`. It never throws. */
export async function ask(name, question = {}) {
  try {
    const response = await fetch(`/api/${name}`, {
      method: "POST",
      headers: { "Content-Type": "application/json", "Accept-Language": state.language },
      body: JSON.stringify({ language: state.language, rule_files: state.ruleFiles, ...question }),
    });
    if (response.headers.get("Content-Type").includes("json")) return await response.json();
    return response.ok ? { blob: await response.blob() } : refusal(await response.text());
  } catch {
    return refusal(say("offline"));
  }
}

/** A chosen file as it is sent, or `{problems}`. */
export function packed(file) {
  if (file.size > LARGEST_FILE) return refusal(say("tooLarge"), file.name);
  return new Promise((resolve) => {
    const reader = new FileReader();
    reader.onload = () => resolve({ name: file.name, content: reader.result.split("base64,")[1] ?? "" });
    reader.onerror = () => resolve(refusal(say("unreadable"), file.name));
    reader.readAsDataURL(file);
  });
}
