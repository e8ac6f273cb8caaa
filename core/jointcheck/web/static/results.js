// The verdict, the drawing and the comparison. The server has already escaped all that is set as HTML.
import { button, byId, element, keepingFocus, problemItem, problemList } from "./dom.js";
import { keep, state } from "./session.js";
import { say } from "./words.js";

const STEPS = { ArrowLeft: [0, -1], ArrowRight: [0, 1], ArrowUp: [-1, 0], ArrowDown: [1, 0] };

export function showResults(view, refresh) {
  Object.assign(byId("verdict"), { className: view.verdict, innerHTML: view.statement });
  byId("results").classList.remove("faulty");
  byId("problems").replaceChildren();
  byId("panel-checks").style.setProperty("--columns", view.columns.length);
  keepingFocus(() =>
    byId("comparison").replaceChildren(
      element("div", { className: "scrolls" }, comparison(view, refresh)),
      element("p", { className: "hint", innerHTML: `${view.key} ${say("cellHint")}` }),
      problemList(view.warnings),
    ),
  );
  for (const name of ["drawing", "calculation", "remarks"]) byId(name).innerHTML = view[name];
}

/** The last results stay in view, dimmed and out of reach, so that the page does not jump at each key. */
export function showFaults(problems, places) {
  Object.assign(byId("verdict"), { className: "incomplete", textContent: say("faulty") });
  byId("results").classList.add("faulty");
  const items = problems.map((problem, index) => {
    const place = places[index];
    if (!place) return problemItem(problem);
    return element("li", {}, button(place.title, () => place.target.focus(), { className: "link" }), ` ${problem.message}`);
  });
  byId("problems").replaceChildren(...items);
}

function comparison({ columns, rows }, refresh) {
  const cell = (row, shown, index) => {
    if (!shown) return element("td", {}, "—");
    const chosen = [columns[index].id, row.topic];
    const choose = async () => {
      keep({ chosen });
      await refresh();
      byId("calculation").querySelector("h3")?.scrollIntoView({ block: "nearest" });
    };
    const properties = {
      id: `cell:${chosen.join(":")}`,
      className: `${shown.status} ${shown.strong ? "strong" : ""}`,
      "aria-pressed": String(chosen) === String(state.chosen),
    };
    return element("td", {}, button(element("span", { innerHTML: shown.words }), choose, properties));
  };
  const heads = columns.map((column) => element("th", { scope: "col", className: column.governs ? "governs" : "" }, column.title));
  const body = rows.map((row) =>
    element("tr", {}, element("th", { scope: "row", innerHTML: row.title }), row.cells.map((shown, index) => cell(row, shown, index))),
  );
  const verdicts = columns.map((column) => element("td", { className: column.verdict }, column.words));
  return element(
    "table",
    { className: "comparison", onkeydown: moveAmongCells },
    element("thead", {}, element("tr", {}, element("th", { scope: "col" }, say("check")), heads)),
    element("tbody", {}, body),
    element("tfoot", {}, element("tr", {}, element("th", { scope: "row" }, say("verdict")), verdicts)),
  );
}

function moveAmongCells(event) {
  const [cell, step] = [event.target.closest("td"), STEPS[event.key]];
  if (!cell || !step) return;
  event.preventDefault();
  let [row, column] = [cell.parentElement.rowIndex, cell.cellIndex];
  for (let next = cell; next; ) {
    [row, column] = [row + step[0], column + step[1]];
    next = event.currentTarget.rows[row]?.cells[column];
    if (next?.querySelector("button")) return next.querySelector("button").focus();
  }
}
