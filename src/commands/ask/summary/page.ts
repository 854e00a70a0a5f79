import type { Block, Table } from "../../../reply/reply.js";

const STYLE = `body{font:16px/1.5 system-ui,sans-serif;color:#1a1a1a;max-width:42rem;margin:2rem auto;padding:0 1rem}
h1{font-size:1.5rem}h2{font-size:1.1rem;margin:1.6rem 0 .3rem}small{color:#5c5c5c}table{border-collapse:collapse;width:100%}
td,th{border-bottom:1px solid #ddd;padding:.25rem .4rem;text-align:left}.figure{text-align:right}`;

function element(name: string, text: string, attributes = ""): string {
  return `<${name}${attributes}>${text.replace(/[<>&"]/g, (mark) => `&#${mark.charCodeAt(0)};`)}</${name}>`;
}

function tableOf({ columns, rows }: Table): string {
  const row = (name: string, cells: string[]): string =>
    `<tr>${cells.map((cell, at) => element(name, cell, columns[at].numeric ? ' class="figure"' : "")).join("")}</tr>`;
  const titles = columns.map(({ title }) => title);
  return `<table>${row("th", titles)}${rows.map((cells) => row("td", cells)).join("")}</table>`;
}

function htmlOf(block: Block): string {
  switch (block.type) {
    case "headline":
      return element("h2", block.text);
    case "note":
      return `<p>${element("small", block.text)}</p>`;
    case "text":
    case "warning":
      return element("p", block.text);
    case "list":
      return `<ul>${block.items.map((item) => element("li", item)).join("")}</ul>`;
    case "table":
      return tableOf(block);
    default:
      return "";
  }
}

/** A page that needs no other file, to print or to send on. */
export function pageOf(title: string, blocks: Block[]): string {
  const head = `<meta charset="utf-8"><meta name="viewport" content="width=device-width">${element("title", title)}`;
  return ["<!doctype html>", head, `<style>${STYLE}</style>`, element("h1", title), ...blocks.map(htmlOf), ""].join(
    "\n",
  );
}
