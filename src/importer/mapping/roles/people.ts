import type { Profile } from "../profile.js";
import type { Signs } from "./roles.js";
import * as words from "./words.js";

const { ASSIGNEE, WORKER, EVENT, ID } = words;

/** People may go by numbers, but only under a title that plainly says so, and names come first. */
function namesPeople(column: Profile, role: "person" | "owner", otherwise: number): number | false {
  if (column.isNames || (column.is("staffId") && column.isFilled)) return column.isOfTeam ? 2 : otherwise;
  const score = column.titleScore(role);
  return score === 9 ? 0 : score >= 5 && column.isNumeric && !column.isYesOrNo && -3.5;
}

/** So many cells without a repeat name the rows, and not the people. */
const ROWS_TO_REPEAT = 10;
const STAFF_ID = `(person|employee|staff|user|member|emp)_(id|no|number)`;
const OWNER_ID = `(owner|agent|assignee|rep|sales_person)_(id|no|number)`;
const NOT_THE_WORKER = `${words.CUSTOMER} ${words.CATEGORY} ${ID} ${words.EMAIL} account manager team count notes?`;

export const PEOPLE = {
  /** Whose figures a row of a finished table has. */
  person: {
    titles: {
      9: "person",
      6: `${WORKER} ${words.NAME} author agent rep`,
      5: `${ASSIGNEE} user`,
      3: "user_name login",
      1: words.EMAIL,
    },
    beside: "work address full display name team staff sales your resource",
    within: { 3: `${ASSIGNEE} ${WORKER}`, 2: `${STAFF_ID} ${OWNER_ID} (first|last)_name surname`, 0.5: words.UNIT },
    against: `${words.CUSTOMER} type role status manager`,
    unnamed: 1.5,
    akin: ["category", "subject", "supervisor"],
    cells: (column): number | boolean =>
      namesPeople(column, "person", column.is("category", "subject") && !column.is("person") ? -1 : 0),
  },
  /** Who did the work in a list of events. A bare "Name" may be the customer's, and an author may only have typed it. */
  owner: {
    titles: {
      8: ASSIGNEE,
      7: "(resolved|closed|completed|handled|solved|fixed|served|performed|done|answered)_by resolver",
      6: `${WORKER} (account|sales|relationship)_manager (full|display)_name`,
      5: "user",
      4: OWNER_ID,
      3: `${words.NAME} author (first|last)_name extension`,
      2: `user_name ${STAFF_ID}`,
      1.5: words.EMAIL,
    },
    beside: `${EVENT} record lead full name login sales support service assigned team`,
    within: { 4: `assign* ${ASSIGNEE} ${WORKER} sales_(people|persons|men|team) nama_sales`, 2: "user author" },
    against: NOT_THE_WORKER,
    unnamed: 1,
    // If every row is unassigned, no other column of names should stand in unasked.
    cells: (column): number | boolean =>
      column.isFilled
        ? !column.is("subject") &&
          namesPeople(column, "owner", column.cells.length >= ROWS_TO_REPEAT && column.distinctShare > 0.95 ? -2.5 : 0)
        : -4.5,
  },
  firstName: { titles: { 6: "(first|given|f)_name forename vorname prenom voornaam" } },
  lastName: { titles: { 6: "(last|family|l)_name surname nachname apellidos? cognome sobrenome achternaam" } },
  login: { titles: { 6: "user_name login handle" }, cells: (column) => column.isNames },
  staffId: { titles: { 6: `${STAFF_ID} ${OWNER_ID}` } },
  customer: { titles: {}, within: { 6: words.CUSTOMER } },
  email: { titles: { 7: "email", 6: words.EMAIL }, beside: "work address" },
  unit: { titles: { 7: "unit", 6: words.UNIT } },
  start: {
    titles: { 7: "start", 6: "started start hired? join(ed|ing)?" },
    beside: "date year period of",
    cells: (column) => !column.isDurations,
  },
  left: { titles: { 7: "left", 6: "left (leaving|exit|termination)_date" }, beside: "date year" },
  tenure: { titles: { 6: "tenure" }, cells: (column) => column.isNumeric },
  trait: { titles: { 6: "experience" }, beside: "prior previous years of" },
} satisfies Record<string, Signs>;
