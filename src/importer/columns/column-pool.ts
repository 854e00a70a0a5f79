import { nameKey } from "../../history/names.js";
import { isProtected } from "../../history/protected.js";
import { isNumber } from "../cells/numbers.js";
import { badFile, type Column, columnCalled, type LongTable, nameOf } from "../table.js";
import { holds } from "./key-columns.js";

function refuseIfProtected(column: Column): void {
  if (isProtected(column.title)) throw badFile(`Allot does not keep ${nameOf(column)}: it is about who people are.`);
}

/** The columns that have no role yet. Each step takes its own. */
export class Pool {
  free: Column[];
  readonly table: LongTable;

  constructor(table: LongTable) {
    for (const column of [table.person, table.period]) refuseIfProtected(column);
    this.table = table;
    this.free = table.columns.filter((column) => column !== table.person && column !== table.period);
  }

  take(test: (column: Column) => boolean): Column[] {
    const taken = this.free.filter(test);
    this.free = this.free.filter((column) => !taken.includes(column));
    return taken;
  }

  takeNamed(wanted: string | string[] | undefined): Column[] {
    const titles = [wanted ?? []].flat().filter((title) => nameKey(title) !== "none");
    return titles.map((title) => {
      const column = columnCalled(this.table.columns, title);
      refuseIfProtected(column);
      if (this.take((other) => other === column).length === 0)
        throw badFile(`${nameOf(column)} cannot be two things at once.`);
      return column;
    });
  }

  isNumeric(column: Column): boolean {
    return holds(this.table, column, isNumber);
  }
}
