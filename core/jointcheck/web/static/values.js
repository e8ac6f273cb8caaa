// Between what is typed in a field and what a joint file holds.
export const isTable = (value) => typeof value === "object" && value !== null && !Array.isArray(value);
export const allows = (schema, type) => [schema.type].flat().includes(type);
export const isNumeric = (schema) => allows(schema, "number") || allows(schema, "integer");
export const itemSchema = (schema, index = 0) => schema.prefixItems?.[index] ?? schema.items ?? {};
export const asText = (value) => (typeof value === "object" && value !== null ? JSON.stringify(value) : String(value ?? ""));

/** How many items a list must have, if that is fixed. */
export const fixedLength = (schema) => (schema.minItems === schema.maxItems && schema.minItems) || 0;

/** A plain number becomes one. All else, such as "3/4 in", goes to the server as typed. */
export function fromText(text, schema) {
  const plain = text.normalize("NFKC").trim();
  if (!plain) return undefined;
  if (!/^[-+]?\d{1,15}(\.\d*)?$/.test(plain)) return text;
  if (isNumeric(schema)) return Number(plain);
  // A file has to spell out some units, which the page shows beside the field.
  return schema["x-unit-name"] ? `${plain} ${schema["x-unit-name"]}` : text;
}

const startsLikeNumber = (cell) => /^[-+−–▲△]?\s*\.?\d/.test(cell.normalize("NFKC"));

function cellsOf(line) {
  if (line.includes("\t")) return line.split("\t").map((cell) => cell.trim());
  // A comma between digits may be a decimal or a thousands mark, unless nothing else parts the cells.
  const parted = /[\s;]/.test(line.trim()) ? /[,，、]?\s+|\s*;\s*/ : /[,，、]/;
  return line.trim().split(parted).filter(Boolean);
}

/** Less a row of headings, empty columns, and a column of labels or row numbers. */
function bare(rows, width, fromCells) {
  const body = rows.length > 1 && !rows[0].some(startsLikeNumber) ? rows.slice(1) : rows;
  const cells = body.map((row) => row.filter((_, column) => body.some((each) => each[column])));
  const counts = fromCells && cells.length > 1 && cells.every((row, index) => Number(row[0]) === index + 1);
  const labelled = counts || cells.every((row) => !startsLikeNumber(row[0] ?? ""));
  const spare = cells.every((row) => (width ? row.length === width + 1 : row.length > 1));
  return labelled && spare ? cells.map((row) => row.slice(1)) : cells;
}

/** A list from lines of cells. Only a paste is trimmed, since only then is the field rewritten to show it. */
export function fromGrid(text, schema, pasted) {
  const inner = itemSchema(schema);
  let rows = text.split(/\r?\n/).filter((line) => line.trim()).map(cellsOf);
  if (pasted && ("x-unit" in inner || "x-unit" in itemSchema(inner))) rows = bare(rows, fixedLength(inner), text.includes("\t"));
  if (!rows.length) return undefined;
  if (!allows(inner, "array")) return rows.flat().filter(Boolean).map((cell) => fromText(cell, inner));
  return rows.map((row) => row.map((cell, index) => fromText(cell, itemSchema(inner, index)) ?? ""));
}

export const asGrid = (value) =>
  Array.isArray(value) ? value.map((row) => [row].flat().map(asText).join("\t")).join("\n") : asText(value);

/** Where a value lives in the joint, and the key by which the server names it. */
export class Place {
  constructor(key, get, set) {
    Object.assign(this, { key, get, set });
  }

  /** A table is made when its first key is set and goes with its last. `shortFor` is the key that a plain value stands for. */
  child(name, shortFor) {
    const table = () => {
      const value = this.get();
      if (isTable(value) && !(shortFor && isRowsAlone(value, shortFor))) return value;
      return shortFor && value !== undefined ? { [shortFor]: value } : {};
    };
    const set = (value) => {
      const changed = { ...table(), [name]: value };
      if (value === undefined) delete changed[name];
      const keys = Object.keys(changed);
      const short = keys.length === 1 && keys[0] === shortFor && !isTable(changed[shortFor]);
      this.set(short ? changed[shortFor] : keys.length ? changed : undefined);
    };
    const get = () => (Object.hasOwn(table(), name) ? table()[name] : undefined);
    return new Place(this.key ? `${this.key}.${name}` : name, get, set);
  }

  /** One of a list of `count` values, which is there only while any of them is. */
  coordinate(index, count) {
    const given = () => Array.from({ length: count }, (_, at) => [this.get()].flat()[at] ?? "");
    const set = (value) => {
      const values = given().with(index, value ?? "");
      this.set(values.some((each) => each !== "") ? values : undefined);
    };
    return new Place(`${this.key}[${index + 1}]`, () => (given()[index] === "" ? undefined : given()[index]), set);
  }

  item(index, empty) {
    const set = (value) => this.set(this.get().with(index, value ?? empty));
    return new Place(`${this.key}[${index + 1}]`, () => this.get()[index], set);
  }
}

/** A parameter's table of values may be written without the key `value` around it. */
const isRowsAlone = (table, shortFor) =>
  shortFor === "value" && !["value", "source", "evidence", "locked"].some((key) => key in table);
