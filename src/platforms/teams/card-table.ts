import type { Table } from "../../reply/reply.js";
import { asLines, forPhone, phoneWidths } from "../chat/tables.js";
import { BOLD, paragraph, type RunStyle, run, SMALL_PRINT } from "./card-text.js";

const HEADER: RunStyle = { ...BOLD, size: "Small" };

function remarkLine(remark: string): object[] {
  return remark ? [paragraph(run(remark, SMALL_PRINT), { spacing: "None" })] : [];
}

/** Column sets rather than a Table element, in which no remark can span a row. */
export function tableElements(table: Table): object[] {
  const phone = forPhone(table);
  const widths = phoneWidths(phone);
  if (!widths) {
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
