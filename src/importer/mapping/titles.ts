import { LRUCache } from "lru-cache";
import { nearest } from "../../language/text/spelling.js";
import { memoise } from "../../memoise.js";
import { nameKey, tidyName } from "../../team/names.js";
import { plainWords } from "../../team/protected.js";
import type { Resource, Team } from "../../team/team.js";
import { isTotal } from "../cells/text-cells.js";
import { resourceCalled } from "../team-terms.js";
import { ROLES, type Role } from "./roles/roles.js";
import { anyOf, withoutMarks } from "./roles/words.js";

const TITLE_LENGTH_LIMIT = 200;
/** No longer title is made of a role's words alone. */
const WHOLE_TITLE_LIMIT = 50;
const SAME_OUTPUTS = [/^(papers?|publications?|pubs|articles)$/, /^(sales|revenue)$/, /^(issues|tickets)$/];

function patternOf(words: string): string {
  return withoutMarks(anyOf(words)).replaceAll("_", " ?").replaceAll("*", "[^ ]*").replaceAll("(", "(?:");
}

export function wholly(words: string, beside?: string): RegExp {
  const others = beside ? `(?:${patternOf(beside)} ?)*` : "";
  return new RegExp(`^${others}${patternOf(words)} ?${others}$`);
}

export function anywhere(words: string): RegExp {
  return new RegExp(`(?:^| )${patternOf(words)}(?: |$)`);
}

const patternsOf = memoise((role: Role) => {
  const { titles, beside, within = {}, against } = ROLES[role];
  return {
    whole: Object.entries(titles).map(([score, words]) => ({ score: Number(score), pattern: wholly(words, beside) })),
    within: Object.entries(within).map(([score, words]) => ({ score: Number(score), pattern: anywhere(words) })),
    against: against === undefined ? undefined : anywhere(against),
  };
});

/** A title without its unit or its lead-in: "Number of papers (peer reviewed)" is "papers". */
export function bareTitle(title: string): string {
  const tidy = tidyName(title.slice(0, TITLE_LENGTH_LIMIT).normalize("NFKC"))
    .toLowerCase()
    .replace(/^custom field \((.+)\)$/, "$1");
  const bare = tidy.replace(/[([][^)\]]*[)\]]|^(number of|no\.? of|# of|#|sum of|total) |[:*]+$/g, "");
  return tidyName(bare) || tidy;
}

/** Passed over, a misspelt "Fist name" would leave two people with one surname. */
function respelled(words: string): string {
  if (!/^[fl].{6,10}$/.test(words) || /^(file|firm|full|lab|list|lead) ?name$/.test(words)) return words;
  return nearest(words, ["first name", "last name"], 2) ?? words;
}

/** The whole title still tells "OrderDate" into words, and keeps "Total price". */
const spellings = new LRUCache<string, string[]>({
  max: 5000,
  memoMethod: (title) => {
    const whole = plainWords(title.replace(/\([^)]*\)/g, "").replace(/(?<=^|\p{L}) ?#$/u, " no"));
    return [...new Set([whole, respelled(plainWords(bareTitle(title)))])].filter(Boolean);
  },
});

const spellingsOf = (title: string): string[] => spellings.memo(title.slice(0, TITLE_LENGTH_LIMIT));

export function hasTitle({ title }: { title: string }, pattern: RegExp): boolean {
  return spellingsOf(title).some((words) => pattern.test(words));
}

/** How plainly a title names a role: 0 if not at all. */
export function titleScore(title: string, role: Role): number {
  const { whole, within, against } = patternsOf(role);
  const all = spellingsOf(title);
  const best = (tiers: typeof whole): number =>
    Math.max(0, ...tiers.map(({ score, pattern }) => (all.some((words) => pattern.test(words)) ? score : 0)));
  const wholeScore = all[0]?.length <= WHOLE_TITLE_LIMIT ? best(whole) : 0;
  return wholeScore || (all.some((words) => against?.test(words)) ? 0 : best(within));
}

/** Whether a title plainly names one of these roles. */
export function isTitled(title: string, ...roles: Role[]): boolean {
  return roles.some((role) => titleScore(title, role) >= 5);
}

/** Under the header person,period,output, every other column of numbers is a resource, unless it has such a title. */
export function isNeverResource(title: string): boolean {
  const isKey = isTitled(title, "code", "staffId", "price", "period", "measure", "firstName", "lastName");
  const isDetail = isTitled(title, "start", "left", "tenure", "unit", "email", "target");
  return title === "" || isKey || isDetail || isTotal(title);
}

/** The NAME of a title such as `trait:NAME`, which leaves no doubt about its column. */
export function declaredName(title: string, kind = "trait|resource|allot"): string | undefined {
  const [, prefix, name] = /^(\w+) ?:(.+)$/s.exec(title) ?? [];
  return kind.split("|").includes(prefix?.toLowerCase()) ? tidyName(name) : undefined;
}

/** The team's resource that a title means, whatever its unit or number: "PhDs (FTE)" is phd. */
export function resourceTitled(team: Team, title: string): Resource | undefined {
  const bare = bareTitle(title);
  const names = [title, bare, bare.replace(/s$/, ""), `${bare}s`, bare.replaceAll("_", " ")];
  return names.map((name) => resourceCalled(team, name)).find(Boolean);
}

export function isResourceTitle(team: Team, title: string): boolean {
  return isTitled(title, "resource") || resourceTitled(team, title) !== undefined;
}

export function isTeamOutput(team: Team, title: string): boolean {
  return [nameKey(title), bareTitle(title)].includes(nameKey(team.settings.output));
}

/** Whether figures by this name can be the team's output. "output" itself names nothing. */
export function isSameOutput(team: Team, title: string): boolean {
  const names = [bareTitle(title), nameKey(team.settings.output)];
  if (names.includes("output") || isTeamOutput(team, title)) return true;
  return SAME_OUTPUTS.some((words) => names.every((name) => words.test(name)));
}
