import { distance } from "fastest-levenshtein";
import { nameKey, tidyName } from "../../team/names.js";
import { plainWords } from "../../team/protected.js";
import type { Resource, Team } from "../../team/team.js";

const TITLES = {
  person:
    "person|people|who|names?|(full|display|person|employee|staff|member|player|author|rep|user|resource|your) ?name|employee|staff member|(team )?member|" +
    "colleague|worker|prof|professor|researcher|scientist|author|pi|player|engineer|developer|agent|(sales ?)?rep|sales ?person|" +
    "mitarbeiter(in)?|colaborador|empleado|funcionario|collaborateur|salarie|dipendente|medewerker|pracownik|benutzer|сотрудник|фио|员工|nom|nombre|nome|naam|persona|personne|姓名|氏名|名前",
  firstName: "(first|given|f) ?name|forename|vorname|prenom|voornaam",
  lastName: "(last|family|l) ?name|surname|nachname|apellidos?|cognome|sobrenome|achternaam",
  period:
    "period|time period|when|date|semester|term|fortnight|pay period|日期|日付|年月|(sprint|fortnight|week|month|quarter|year|period) (ending|starting|beginning|commencing|end|start|of)|year month|datum|fecha|periode|periodo|zeitraum",
  year: "year|yr|fy|(fiscal|financial|academic|calendar) year|season|jahr|annee|ano|anno|jaar|年|年份|年度",
  quarter: "quarter|qtr|quartal|trimestre",
  month: "month|monat|mois|mes|mese|maand|月|月份",
  week: "week|wk|week (no|number)|kw|woche|semaine|semana",
  day: "day",
  sprint: "(sprint|iteration)( (no|number|name|path|id))?|cycle( number| name)?",
  start:
    "start|started|(start|hire|join|joining) (date|year|period)|hired|joined|(date|year) (hired|joined|of joining)",
  left: "left|(leaving|exit|termination) date|(date|year) left",
  tenure: "tenure",
  unit: "unit|team|group|department|dept|division|lab|abteilung",
  email: "(work )?e ?mail( address)?|mail",
  measure: "measure|metric|variable|indicator|kpi",
  output:
    "outputs?|papers?|publications?|pubs|articles|citations|patents|sales|revenue|deals|tickets|commits|points|wins|performance|" +
    "productivity|production|results?|score|units sold|value|publikationen|umsatz|ventes|ventas|销售额|売上",
  resource:
    "ph ?ds?|(ph ?d |grad |graduate )?students?|post ?docs?|interns|assistants|engineers|headcount|fte|funding|funds|budget|grants|spend|hours|minutes|leads",
  trait: "(prior |previous |years of )?experience",
  attribute:
    "h ?index|salary|pay|wage|rank|grade|level|office|room|floor|years of service|seniority|" +
    "(.* )?(csat|nps|satisfaction|rating|target|goal|committed|planned|attainment)|(sales )?(quota|forecast)|(target|committed|planned) (sales|points|revenue)",
  id: "(person|employee|staff|user|member) ?(id|no|number)|id",
  price:
    "(.* )?price( ?each| per .*)?|priceeach|msrp|(hourly|billable|billing|cost|day|pay|exchange|tax) rate|unit cost|(einzel|stuck)?preis|(prix|precio|preco|prezzo|valor) unit\\w+|prix|precio|preco|[单單単][价價価]",
  other:
    "|index|idx|.*(编号|单号|番号|序号)|no|nr|row|serial|unnamed \\d+|.* id|id .*|notes?|comments?|remarks?|sku|ssn|isbn|issn|" +
    "(row|s|sl|sr|serial|seq|line|account|acct|invoice|order|customer|ticket|badge|roll|ref|reference|contact|po) ?(no|nr|num|number|id)|" +
    "(.* )?((tele)?phone|mobile|fax|zip)( ?(no|number|code))?|tel|(post|postal|pin|area|product|item|account|store|employee) ?code",
};

export type Meaning = keyof typeof TITLES;

const PATTERNS = Object.entries(TITLES).map(([meaning, words]) => ({
  meaning: meaning as Meaning,
  pattern: new RegExp(`^(${words})$`),
}));

const TITLE_LENGTH_LIMIT = 200;

/** A title without its unit or its lead-in: "Number of papers (peer reviewed)" is "papers". */
export function bareTitle(title: string): string {
  const tidy = tidyName(title.slice(0, TITLE_LENGTH_LIMIT).normalize("NFKC"))
    .toLowerCase()
    .replace(/^custom field \((.+)\)$/, "$1");
  const bare = tidy.replace(/[([][^)\]]*[)\]]|^(number of|no\.? of|# of|#|sum of|total) |[:*]+$/g, "");
  return tidyName(bare) || tidy;
}

/** What a column with this title usually holds. */
export function meaningOf(title: string): Meaning | undefined {
  // "RequestID" is two words, which lower case would hide.
  const words = plainWords(bareTitle(title.replace(/(?<=\p{Ll})I[Dd]$/u, " id")));
  // A title of symbols alone, other than #, is somebody's own word.
  if (words === "" && !/^#?$/.test(title)) return undefined;
  const meaning = PATTERNS.find(({ pattern }) => pattern.test(words))?.meaning;
  if (!meaning && /[^s\s] ?#$/.test(title)) return "other";
  if (meaning || !/^[fl].{6,10}$/.test(words)) return meaning;
  // Passed over, a misspelt "Fist name" would leave two people with one surname.
  const typed = words.replaceAll(" ", "");
  const [first, last] = ["firstname", "lastname"].map((title) => distance(typed, title));
  return Math.min(first, last) > 2 || first === last || /^(file|firm|lab|list|lead)name$/.test(typed)
    ? undefined
    : first < last
      ? "firstName"
      : "lastName";
}

export function isAboutTime(title: string): boolean {
  return ["period", "year", "quarter", "month", "week", "day", "sprint"].includes(meaningOf(title) ?? "");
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
