import { NESTED } from "../cells/text-cells.js";
import { CELL_LIMIT, COLUMN_LIMIT, checkLimit, ROW_LIMIT } from "../limits.js";
import { badFile, type Cell, type Line, type Sheet } from "../table.js";

/** `allot --json history` has its rows under `data`, then `rows`. */
const DEPTH_LIMIT = 3;

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** An account, a status or a label, as an API gives it. */
function labelOf(value: unknown): unknown {
  if (!isObject(value)) return typeof value === "string" ? value : undefined;
  return value.login ?? value.displayName ?? value.name;
}

function toCell(value: unknown): Cell {
  if (typeof value === "number") return value;
  if (typeof value !== "object" || value === null) return String(value ?? "").trim();
  const labels = [value].flat().map(labelOf);
  return labels.every((label) => typeof label === "string") ? labels.join("; ") : NESTED;
}

/** The whole text as JSON, with Python's NaN, or one object a line; undefined if it is none of these. */
export function parseJson(text: string): unknown {
  let objects = 0;
  for (const opening = /[[{]/g; opening.test(text); ) checkLimit(++objects, 3 * ROW_LIMIT, "objects");
  const withoutNaN = text.replace(/(?<=": ?)NaN\b/g, "null");
  for (const attempt of [withoutNaN, `[${withoutNaN.trim().replace(/\}[ \r]*\n\s*\{/g, "},{")}]`]) {
    try {
      return JSON.parse(attempt);
    } catch {
      // The next form may fit.
    }
  }
  return undefined;
}

/** Finds the list of rows, each an object or an array, in any of the usual shapes. */
function findRows(value: unknown, depth: number): unknown[] | undefined {
  if (Array.isArray(value)) return value.some((row) => typeof row === "object" && row !== null) ? value : undefined;
  if (!isObject(value) || depth === DEPTH_LIMIT) return undefined;
  if (Array.isArray(value.columns) && Array.isArray(value.data)) return [value.columns, ...value.data];
  const entries = Object.entries(value);
  const lists = entries.map(([key, part]) => ({ key, rows: findRows(part, depth + 1) })).filter(({ rows }) => rows);
  if (lists.length === 1) return lists[0].rows;
  if (lists.length > 1) return lists.find(({ key }) => /^(rows|data|history|records)$/i.test(key))?.rows;
  return depth === 0 ? fromKeyedParts(entries) : undefined;
}

/** `{ person: [...], period: [...] }` or `{ Alice: { 2019: 3 } }`. */
function fromKeyedParts(entries: [string, unknown][]): unknown[] | undefined {
  const parts = entries.map(([, part]) => part);
  if (parts.length > 0 && parts.every(Array.isArray)) {
    if (parts.some((part) => part.length !== parts[0].length)) return undefined;
    return [entries.map(([key]) => key), ...parts[0].map((_, row) => parts.map((part) => part[row]))];
  }
  return parts.every(isObject) ? parts.map((part, at) => ({ person: entries[at][0], ...part })) : undefined;
}

function fieldsOf(row: Record<string, unknown>): [string, unknown][] {
  return Object.entries(row).flatMap(([key, value]): [string, unknown][] => {
    // GitHub's accounts always have a login, and often no name.
    if (!isObject(value) || typeof value.login === "string") return [[key, value]];
    // Jira, Airtable and HubSpot wrap what a record says.
    if (key === "fields" || key === "properties") return Object.entries(value);
    const prefix = key === "resources" || key === "traits" ? `${key.slice(0, -1)}:` : `${key} `;
    return Object.entries(value).map(([name, part]) => [prefix + name, part]);
  });
}

export function readJsonTable(json: unknown): Sheet {
  const rows = findRows(json, 0);
  if (!rows)
    throw badFile('The JSON should hold one list of rows, like [{"person":"Alice","period":2019,"output":3}].');
  const indexes = new Map<string, number>();
  const lines: Line[] = [];
  for (const [at, row] of rows.entries()) {
    if (!Array.isArray(row) && !isObject(row)) throw badFile(`Row ${at + 1} of the JSON is not an object. Remove it.`);
    const cells = Array.isArray(row) ? row.map(toCell) : [];
    for (const [key, value] of isObject(row) ? fieldsOf(row) : []) {
      const index = indexes.get(key) ?? indexes.size;
      indexes.set(key, index);
      while (cells.length < index) cells.push("");
      cells[index] = toCell(value);
    }
    checkLimit(cells.length, COLUMN_LIMIT, "columns");
    checkLimit(indexes.size * rows.length, CELL_LIMIT, "cells");
    if (cells.some((cell) => cell !== "")) lines.push({ number: at + 1, cells });
  }
  const header = { number: 1, cells: [...indexes.keys()].map((key) => key.trim()) };
  return { lines: indexes.size > 0 ? [header, ...lines] : lines };
}
