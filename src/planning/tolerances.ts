// Every tolerance of the solver. Each is a share of the size of what is compared, so that no unit of measure matters.

/** A few hundred times a double's precision: what a sum of amounts may be off by. 0.1 + 0.2 fits a budget of 0.3. */
export const FLOAT_ERROR = 1e-13;
/** Divisible amounts are reported to this many significant digits, which hides `FLOAT_ERROR`. */
export const AMOUNT_DIGITS = 12;
/** Gains or amounts this close are equal. It leaves room for `FLOAT_ERROR` over thousands of people. */
export const TIE = 1e-9;
/** HiGHS may break a constraint by this much. Its own default, 1e-7, would show in a divisible plan. */
export const MILP_FEASIBILITY = 1e-9;
/** What an amount read from HiGHS may be off by, after a few constraints have each been broken a little. */
export const MILP_ERROR = 10 * MILP_FEASIBILITY;
/** The least difference between two amounts that cannot be `MILP_ERROR`. */
export const MILP_RESOLUTION = 10 * MILP_ERROR;
/** A plan from HiGHS is proven best when this close to its bound. Well above `MILP_RESOLUTION`, so that it is reached. */
export const MILP_GAP = 1e-6;
/** The same for a plan for total output with many choices, where a closer proof takes seconds and is far finer than any forecast. */
export const LARGE_PLAN = { choices: 300, mostEach: 64, gap: 2e-3 };

export function exceeds(amount: number, limit: number): boolean {
  return amount - limit > FLOAT_ERROR * Math.abs(limit);
}

/** Whether `value` is above `other` by more than a tie. */
export function beats(value: number, other: number): boolean {
  return value - other > TIE * Math.abs(other);
}
