import { nameKey } from "../../team/names.js";
import { isProtected } from "../../team/protected.js";
import { isNumber } from "../cells/numbers.js";
import { badFile, columnCalled, type LongTable, nameOf, type TableColumn } from "../table.js";
import { holds, holdsFigures } from "./contents.js";

export function refuseIfProtected(column: TableColumn): void {
  if (isProtected(column.title)) throw badFile(`Allot does not keep ${nameOf(column)}: it is about who people are.`);
}

/** The columns that have no role yet. Each step takes its own. */
export class FreeColumns {
  columns: TableColumn[];
  readonly table: LongTable;

  constructor(table: LongTable) {
    for (const column of [table.person, table.period]) refuseIfProtected(column);
    this.table = table;
    this.columns = table.columns.filter((column) => column !== table.person && column !== table.period);
  }

  take(test: (column: TableColumn) => boolean): TableColumn[] {
    const taken = this.columns.filter(test);
    this.columns = this.columns.filter((column) => !taken.includes(column));
    return taken;
  }

  takeNamed(wanted: string | string[] | undefined): TableColumn[] {
    const titles = [wanted ?? []].flat().filter((title) => nameKey(title) !== "none");
    return titles.map((title) => {
      const column = columnCalled(this.table.columns, title);
      refuseIfProtected(column);
      if (this.take((other) => other === column).length === 0)
        throw badFile(`${nameOf(column)} cannot be two things at once.`);
      return column;
    });
  }

  isNumeric(column: TableColumn): boolean {
    return holds(this.table, column, isNumber);
  }

  isFigure(column: TableColumn): boolean {
    return holdsFigures(this.table, column, this.table.person);
  }
}
