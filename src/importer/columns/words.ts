import { nameKey, tidyName } from "../../history/names.js";
import { plainWords } from "../../history/protected.js";
import type { Resource, Team } from "../../history/team.js";

const TITLES = {
  person:
    "person|people|who|names?|(full|display|person|employee|staff|member|player|author|rep|user) ?name|employee|staff member|(team )?member|" +
    "colleague|worker|prof|professor|researcher|scientist|author|pi|player|engineer|developer|agent|(sales ?)?rep|sales ?person|" +
    "mitarbeiter(in)?|nom|nombre|nome|naam|persona|personne",
  firstName: "(first|given) ?name|forename|vorname|prenom",
  lastName: "(last|family) ?name|surname|nachname",
  period:
    "period|time period|when|date|(week|month|quarter|year|period) (ending|starting|beginning|commencing|end|start|of)|year month|datum|fecha|periode|periodo|zeitraum",
  year: "year|yr|fy|(fiscal|financial|academic|calendar) year|season|jahr|annee|ano|anno|jaar",
  quarter: "quarter|qtr|quartal|trimestre",
  month: "month|monat|mois|mes|mese|maand",
  week: "week|wk|week (no|number)|kw|woche|semaine|semana",
  day: "day",
  start:
    "start|started|(start|hire|join|joining) (date|year|period)|hired|joined|(date|year) (hired|joined|of joining)",
  left: "left|(leaving|exit|termination) date|(date|year) left",
  tenure: "tenure",
  unit: "unit|team|group|department|dept|division|lab|abteilung",
  email: "(work )?e ?mail( address)?|mail",
  measure: "measure|metric|variable|indicator|kpi",
  output:
    "outputs?|papers?|publications?|pubs|articles|citations|patents|sales|revenue|deals|tickets|commits|points|wins|performance|" +
    "productivity|production|results?|score|units sold|value|publikationen|umsatz|ventes|ventas",
  resource:
    "ph ?ds?|(ph ?d |grad |graduate )?students?|post ?docs?|interns|assistants|engineers|headcount|fte|funding|funds|budget|grants|spend|hours|minutes|leads",
  trait: "(prior |previous |years of )?experience",
  attribute: "salary|pay|wage|rank|grade|level|office|room|floor|years of service|seniority",
  id: "(person|employee|staff|user|member) ?(id|no|number)|id",
  other:
    "|index|idx|no|nr|row|row (no|number)|s no|serial|unnamed \\d+|.* id|notes?|comments?|remarks?|phone|mobile|zip|post ?code",
};

export type Meaning = keyof typeof TITLES;

const PATTERNS = Object.entries(TITLES).map(([meaning, words]) => ({
  meaning: meaning as Meaning,
  pattern: new RegExp(`^(${words})$`),
}));

const TITLE_LENGTH_LIMIT = 200;

/** A title without its unit or its lead-in: "Number of papers (peer reviewed)" is "papers". */
export function bareTitle(title: string): string {
  const tidy = tidyName(title.slice(0, TITLE_LENGTH_LIMIT).normalize("NFKC")).toLowerCase();
  const bare = tidy.replace(/[([][^)\]]*[)\]]|^(number of|no\.? of|# of|#|sum of|total) |[:*]+$/g, "");
  return tidyName(bare) || tidy;
}

/** What a column with this title usually holds. */
export function meaningOf(title: string): Meaning | undefined {
  const words = plainWords(bareTitle(title));
  // A title of symbols alone, other than #, is somebody's own word.
  if (words === "" && !/^#?$/.test(title)) return undefined;
  return PATTERNS.find(({ pattern }) => pattern.test(words))?.meaning;
}

export function isAboutTime(title: string): boolean {
  return ["period", "year", "quarter", "month", "week", "day"].includes(meaningOf(title) ?? "");
}

/** The NAME of a title such as `trait:NAME`, which leaves no doubt about its column. */
export function declaredName(title: string, kind: "trait" | "resource"): string | undefined {
  const [, prefix, name] = /^(\w+) ?:(.+)$/s.exec(title) ?? [];
  return prefix?.toLowerCase() === kind ? tidyName(name) : undefined;
}

export function resourceCalled({ resources }: Team, name: string): Resource | undefined {
  const key = nameKey(name);
  return (
    resources.find((resource) => nameKey(resource.name) === key) ??
    resources.find(({ label, aliases }) => [label ?? [], aliases].flat().some((other) => nameKey(other) === key))
  );
}

/** The team's resource that a title means, whatever its unit or number: "PhDs (FTE)" is phd. */
export function resourceTitled(team: Team, title: string): Resource | undefined {
  const bare = bareTitle(title);
  const spellings = [title, bare, bare.replace(/s$/, ""), `${bare}s`, bare.replaceAll("_", " ")];
  return spellings.map((name) => resourceCalled(team, name)).find(Boolean);
}

export function isResourceTitle(team: Team, title: string): boolean {
  return meaningOf(title) === "resource" || resourceTitled(team, title) !== undefined;
}

export function isTeamOutput(team: Team, title: string): boolean {
  return [nameKey(title), bareTitle(title)].includes(nameKey(team.settings.output));
}
