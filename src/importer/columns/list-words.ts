import { plainWords } from "../../history/protected.js";
import type { DataTable, TableColumn } from "../table.js";
import { bareTitle } from "./words.js";

const EVENT =
  "issue|ticket|deal|opportunity|order|invoice|call|case|incident|task|transaction|sale|receipt|booking|chat|commit|pull request";

const IN_CURRENCY = "( usd| eur| gbp| in .*)?";

/** Titles in lists of events, of papers and of students. They mean nothing special in a finished table. */
const TITLES = {
  owner:
    `assignees?( name| login)?|assigned( to| agent| user)?|agent assigned|((${EVENT}|record|lead) ?)?owners?( full)?( name)?|` +
    "(sales|support|service)? ?(person|rep|representative|man|agent|executive|associate|consultant)( ?name)?|seller|sold by|" +
    "(account|sales|relationship) (executive|manager)|(resolved|closed|completed|handled|solved) by|resolver|technician|operator|cashier|recruiter|members|" +
    "vendedora?|vendeur|commercial|venditore|verkaufer|bearbeiter|zugewiesene person|responsa[bv]i?le|responsavel|persona asignada|personne assignee|propietario( del negocio)?|atanan( kisi)?|" +
    "asignado a|assegnatario|uitvoerder|toegewezen aan|agente|atendente|osoba przypisana|исполнитель|менеджер|经办人|负责人|销售员|担当者|담당자",
  mayBeOwner:
    "(?!.*(customer|client|contact|report|request|creat|account))(.* )?(owner|agent|rep|employee|staff|user|person|member|assignee|author)( .*)?",
  notOwner:
    "(customer|client|contact|requester|reporter|caller|buyer|ship)\\w*( .*)?|.*line|.* id|" +
    "(.* )?(type|region|country|city|territory|store|branch|source|channel|segment|method|mode|pipeline|currency)",
  eventId: `(${EVENT}) ?(id|key|no|nr|num|number|ref)|vorgangsschlussel|cle de ticket|clave de incidencia|chave da item|ключ задачи|pr (id|no|number)|commit|(commit )?(hash|sha)`,
  rowId: "(record|entry|row|work item)? ?(id|key)|number|ref|reference",
  subject:
    "(product|item|customer|client|account|company|project|task|deal|opportunity)( ?name)?|summary|subject|title|description|topic|" +
    "activity|category|priority|produ[ck]?to?|produit|cliente|kunde|categoria|projekt|resumo|resumen|zusammenfassung",
  finished:
    `((${EVENT}|actual) )?(date )?(resolved|resolution|closed?|closing|completed|completion|solved|done|finished|won|merged)( ?(date|at|on|time|date time))?|` +
    "erledigt|gelost|resolue?|resuelt[ao]|resolvido|risolt[aio]|opgelost|rozwiazane|(fecha (de )?)?cierre( .*)?|data (de )?fechamento|date de cloture|abschlussdatum|дата решения|已解决|解決日",
  dated: `((${EVENT}|sales|work|activity|entry|purchase|spent|payment) ?)?(date|day)( ?time| of (?!creation).*)?|timestamp|(data|fecha|datum)( (d[aeo] )?(vend|vent|pedido|factura).*)?|日期|日付|дата`,
  changed:
    "status category changed|(last )?(updated|modified)( at| on| date)?|aktualisiert|atualizado|actualizada|mise a jour",
  begun: `((${EVENT}) )?(date (of )?)?(start(ed)?|created?|creation|opened)( ?(date|at|on|time))?|erstellt|criado|creada`,
  notEventDate: ".*\\b(due|deadline|expected|planned|target|viewed|expir\\w+|hired?|join\\w*|next)\\b.*",
  outcome:
    `((${EVENT}|sales|pipeline|current|payment) ?)?(stage|status|state|outcome|result|disposition)( name| category)?|resolution|` +
    "losung|estado|etat|etapa|fase|stato|situacao|resolucao|resolucion|статус|状态|ステータス",
  succeeded: "(is ?)?(won|answered|resolved|solved|completed|done)( y n)?",
  revenue: `(net |gross |total )?(revenue|sales?)( ?(amount|value|total))?${IN_CURRENCY}|umsatz|ventas?|ventes|vendas?|销售额|売上`,
  money:
    `((${EVENT}|closed?|won|estimated|billable|net|line|total|grand|contract) ?)?(amount|value|total)${IN_CURRENCY}|total price|` +
    `deal size|(valor|importe|monto|montant|betrag|importo|bedrag)( ?(d[ae] )?(venda|venta|total))?${IN_CURRENCY}|сумма|金额|金額`,
  currency: "(.* )?currency( code| iso code| of value)?|moneda|moeda|devise|wahrung",
  notSummed:
    ".*\\b(rating|satisfaction|csat|nps|priority|severity|probability|percent(age)?|discount|rate|date|time|duration|seconds?|wait|speed)\\b.*",
  duration:
    "((total|work|login) ?)?duration|time (worked|tracked|logged|spent)|(hours|hrs) (worked|logged|spent)|(worked|logged|billable) hours|hrs|dauer|stunden|duree|horas",
  workDate: "work date|date worked",
  timesheet: "billable|client|project|task|(log ?in|clock in)( time)?",
  fullAuthors: "author full names|af",
  authors:
    "((staff|faculty|all|co|first|second|third|other) ?)?(authors?|author s)( names?| list)?( ?\\d+)?|authorships (author display|raw author) name|faculty (name|member)|name of (the )?authors?( s)?|au|creators?|autor(es|en)|auteurs|作者",
  authorIds: "(authorships )?author( ?s)? ids?",
  published: "((publication|pub|published) ?)?year( of publication| published)?|py|ano|jahr|annee",
  publishedOn: "ea|early access date|(publication|cover) date|date( published| of publication)?|published",
  paperTitle: "((document|article|paper|publication) )?title( of .*)?|display name|ti|titulo|titel|titre",
  journal: "doi|di|journal.*|source title|publication|venue|so|volume|vl",
  paperType: "((document|item|publication) )?type|dt",
  supervisor:
    "((main|primary|principal|first|lead|thesis|faculty|research|ph ?d|academic|line|direct) )?" +
    "(supervisors?|advis[eo]rs?|promot[eo]r|mentor|tutor|manager|guide)( ?((full |first |last )?name|1|s))?|supervision|supervised by|name of (the )?(supervisor|guide|advisor)|major professor|reports to|pi|principal investigator|" +
    "betreuer(in)?|directeur( de these)?|director|orientadora?|导师",
  entered:
    "(date of |date |year of |year )?(start(ed)?|begin|from|entry|enrol\\w*|admi(ssion|t|tted)|hired?|join(ed|ing)?|intake|matriculat\\w+|regist(ration|ered)|commence\\w+|cohort)" +
    "( ?(date|year|semester|term|month))?|beginn|inicio|debut|ingresso",
  ended:
    "(expected |planned |actual )?(date of |date |year of |year )?(end(ed)?|to|until|finish(ed)?|graduat\\w+|grad|complet(ion|ed)|defen[sc]e|defended|award(ed)?|viva|stop|left|leaving|exit|termination)" +
    "( ?(date|year|semester|term|month))?|ende|fin|fim",
  programme: "program(me)?|degree( type| program)?|level|role|position|type",
};

type ListMeaning = keyof typeof TITLES;

// Titles are compared without their accents, which takes Korean and Japanese letters apart too.
const PATTERNS = new Map(
  Object.entries(TITLES).map(([meaning, words]) => [
    meaning,
    new RegExp(`^(${words.normalize("NFKD").replace(/\p{M}/gu, "")})$`),
  ]),
);

export function isTitled(title: string, ...meanings: ListMeaning[]): boolean {
  // Unlike the bare title, the whole one still tells "OrderDate" into words and keeps "Total price".
  const spellings = [plainWords(title.slice(0, 200).replace(/\([^)]*\)/g, "")), plainWords(bareTitle(title))];
  return meanings.some((meaning) => spellings.some((words) => PATTERNS.get(meaning)?.test(words)));
}

/** In the order of `meanings`, then from left to right. */
export function columnsTitled({ columns }: DataTable, ...meanings: ListMeaning[]): TableColumn[] {
  return [...new Set(meanings.flatMap((meaning) => columns.filter(({ title }) => isTitled(title, meaning))))];
}

/** What a list's rows are, in the plural, if the title of its id says so: "Deal ID" gives deals. */
export function eventsCalled(table: DataTable): string | undefined {
  const [id] = columnsTitled(table, "eventId");
  const noun = id && new RegExp(`^(${EVENT})`).exec(plainWords(id.title))?.[0];
  return noun && `${noun.replace(/y$/, "ie")}s`;
}
