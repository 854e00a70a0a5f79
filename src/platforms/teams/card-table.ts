import type { Table } from "../../reply/reply.js";
import { asLines, forPhone, type PhoneTable } from "../chat/tables.js";
import { BOLD, paragraph, type RunStyle, run, SMALL_PRINT } from "./card-text.js";

/** About how many characters fit across a card on a phone, where nothing scrolls sideways. */
const PHONE_WIDTH = 46;
const COLUMN_GAP = 2;
/** Longer text wraps. */
const TEXT_WIDTH = 14;
const HEADER: RunStyle = { ...BOLD, size: "Small" };

function longest(texts: string[]): number {
  return Math.max(1, ...texts.map(({ length }) => length));
}

function columnWidths({ columns, rows }: PhoneTable): number[] {
  return columns.map(({ title, numeric }, index) => {
    const widest = longest(rows.map(({ cells }) => cells[index]));
    return Math.max(longest(title.split(" ")), numeric ? widest : Math.min(widest, TEXT_WIDTH)) + COLUMN_GAP;
  });
}

function remarkLine(remark: string): object[] {
  return remark ? [paragraph(run(remark, SMALL_PRINT), { spacing: "None" })] : [];
}

/** Column sets rather than a Table element, in which no remark can span a row. */
export function tableElements(table: Table): object[] {
  const phone = forPhone(table);
  const widths = columnWidths(phone);
  if (widths.length === 1 || widths.reduce((sum, width) => sum + width) > PHONE_WIDTH) {
    return asLines(phone).flatMap(({ name, figures, remark }, index) => [
      paragraph([...run(name, BOLD), ...run(figures)], index > 0 ? { spacing: "Small", separator: true } : {}),
      ...remarkLine(remark),
    ]);
  }
  const line = (cells: string[], style?: RunStyle): object => ({
    type: "ColumnSet",
    columns: cells.map((cell, index) => ({
      type: "Column",
      width: widths[index],
      items: cell
        ? [paragraph(run(cell, style), phone.columns[index].numeric ? { horizontalAlignment: "Right" } : {})]
        : [],
    })),
  });
  return [
    line(
      phone.columns.map(({ title }) => title),
      HEADER,
    ),
    ...phone.rows.flatMap(({ cells, remark }) => [
      { ...line(cells), spacing: "Small", separator: true },
      ...remarkLine(remark),
    ]),
  ];
}
