import { plainWords } from "../../team/protected.js";
import type { DataTable, TableColumn } from "../table.js";
import { bareTitle } from "./words.js";

const EVENT =
  "issue|ticket|deal|opportunity|order|invoice|call|case|incident|task|transaction|sale|receipt|booking|chat|commit|pull request";

const OF_A_PLACE =
  "((date|year|month|term|semester)( of)? |(contract|ph ?d|program(me)?|employment|appointment|candidature|funding|study|thesis) )?";
const NOT_TAKINGS =
  ".*\\b(tax|vat|discount|costs?|custo|kosten|fee|freight|shipping|refund\\w*|commission|weighted|expected|forecast|target|quota|goal|budget|annual|cycle|id|no|number|price|paid|balance)\\b";
const IN_CURRENCY = "( (usd|eur|gbp|chf|cad|aud|inr|jpy|cny|brl|mxn|pln|[sdn][eko]k|bs|rs)| in .*)?";

/** Titles in lists of events, of papers and of students. They mean nothing special in a finished table. */
const TITLES = {
  owner:
    `assignees?( name| login)?|assigned( to| agent| user)?|agent assigned|((${EVENT}|record|lead) ?)?owners?( full)?( name)?|` +
    "(sales|support|service)? ?(person|rep|representative|man|agent|executive|associate|consultant)( ?name)?|seller|(sold|owned|done|answered) by|ae|" +
    "(account|sales|relationship) (executive|manager)|(resolved|closed|completed|handled|solved|fixed|served|performed) by|resolver|tech(nician)?|responsible|operator|cashier|recruiter|members|" +
    "vendedora?|vendeur|commercial|venditore|verkaufer|bearbeiter|zugewiesene person|responsa[bv]i?le|responsavel|persona asignada|personne assignee|propietario( del negocio)?|atanan( kisi)?|" +
    "asignado a|assegnatario|uitvoerder|toegewezen aan|agente|atendente|osoba przypisana|" +
    "(vertriebs|außendienst|sach)(mitarbeiter|bearbeiter)|vertreter|(kunden)?berater|zustandig(er)?|verantwortlich(er)?|zugewiesen an|(deal )?(besitzer|inhaber)|" +
    "proprietaire( .*)?|proprietario( .*)?|(attribue|assigne) a|conseiller|technicien|tecnico|comercial|ejecutivo|asesor|consultor|representante|" +
    "verkoper|eigenaar|behandelaar|saljare|s(æ|e)lger|ansvarl?ig|myyja|handlowiec|sprzedawca|obchodnik|resitel|satıs (temsilcisi|elemanı)|" +
    "исполнитель|менеджер|ответственный|продавец|经办人|负责人|处理人|(销售|业务)(员|人员|代表)|(営業)?担当者?名?|담당자",
  mayBeOwner:
    "(?!.*(customer|client|contact|report|request|creat|account))(.* )?(owner|agent|rep|employee|staff|user|person|member|assignee|author)( .*)?",
  /** A word for whoever does the work, within a longer title. */
  namesWorker:
    "(?!.*\\b(customer|client|contact|id|group|type|status|region)\\b)(.* )?(assign\\w*|attribue|teammate|sales ?(people|persons?|m[ae]n|team)|nama sales|closer|broker|realtor|advis[eo]r|" +
    "analyst|analista|engineer|developer|specialist|consultant|technici[ae]n|tecnico|vendedora?|responsa[bv]\\w+|mitarbeiter|berater|" +
    "officer|producer|provider|clinician|therapist|attorney|timekeeper|inspector|mechanic|stylist|fundraiser|handler|caseworker|estimator|adjuster|writer|asesor|extension)( .*)?",
  notOwner:
    "(customer|client|contact|request|reporter|caller|buyer|patient|borrower|insured|donor|candidate|ship|demandeur|solicitante|pelanggan|musteri|klient)\\w*( .*)?|.*line|.* id|" +
    "from|to|direction|end user|(.* )?(cliente?|customer|kunde)( .*)?|(.* )?(category|severity|priority|type|region|country|city|territory|store|branch|source|channel|segment|method|mode|pipeline|currency( code)?)",
  eventId: `(${EVENT}) ?(id|key|no|nr|num|number|ref)|id (${EVENT})|订单号|klucz zgłoszenia|vorgangsschlussel|cle de ticket|clave de incidencia|chave da item|ключ (задачи|проблемы)|问题关键字|課題キー|이슈 키|pr( id| no| number)?|commit|(commit )?(hash|sha)`,
  rowId: "(record|entry|row|work item)? ?(id|key)|number|ref|reference",
  /** It tells rows apart only if no two share a value. */
  mayBeRowId:
    "(?!.*\\b(employee|staff|person|user|agent|rep|customer|client|phone|mobile|contact|account|product|item|student)\\b).* (id|no|nr|number|ref)",
  subject:
    "(product|item|customer|client|account|company|project|task|deal|opportunity)( ?name| category| type)?|(产品|商品|客户)名?称?|summary|subject|title|description|topic|" +
    "activity|category|priority|omschrijving|descri(cao|pcion|zione)|beschreibung|atividade|actividad|pro(jeto|yecto|getto|jet)|produ[ck]?to?|produit|cliente|kunde|categoria|projekt|resumo|resumen|zusammenfassung",
  finished:
    `((${EVENT}|actual) )?(date )?(resolved|resolution|closed?|closing|completed|completion|solved|done|finish(ed)?|delivered|filled|won|merged|fixed)( ?(date|at|on|time|date time))?|` +
    "erledigt|geschlossen|gelost|resolue?|resuelt[ao]|resolvido|risolt[aio]|opgelost|rozwiazan[eo]|cozumlendi|(fecha (de )?)?cierre( .*)?|data (de )?fechamento|date de (cloture|fermeture|resolution)|abschlussdatum|" +
    "(gelost|geschlossen|erledigt|abgeschlossen) am|(fecha|data) d[ei] (resolucion|resolucao|conclusao|chiusura)|дата (решения|закрытия|завершения)|已解决|(解决|完成|成交)(日期|时间)|(解決|完了)日時?|해결됨|완료일",
  /** A word for the end of the work, within a longer title. */
  namesEnd:
    "(?!.*\\b(by|first|est|estimated|projected|previst[ao])\\b)(.* )?(resolved|closed|completed|solved|finished|won|sold|signed|accepted|funded|award(ed)?|" +
    "(encerr|fech|finaliz|conclu|resol|cierr|cerrad|clotur|chius|abschl|geschlossen)\\w{2,}|gesloten)( .*)?",
  dated:
    `((${EVENT}|sales|work|activity|entry|purchase|spent|payment|local|effective|service|appointment|visit|booking) ?)?(date|day)( ?time| of (?!creation).*)?|(initiation )?timestamp|booked( on)?|` +
    "(data|date|fecha|datum)( (d[aeoi] )?(vend|vent|pedido|ordine|commande|fa[ct]*ur).*)?|(rechnungs|auftrags|bestell|verkaufs|beleg|order|fa[ck]tuu?ra?)datum|" +
    "tarih|dato|(销售|订单)?日期|日付|(売上|受注)日|날짜|дата( продажи| заказа)?",
  changed:
    "status category changed|(last )?(updated|modified)( at| on| date)?|aktualisiert|atualizado|actualizada|mise a jour|обновлено|已更新|更新日|업데이트",
  begun: `((${EVENT}|conversation) )?(date (of )?)?(start(ed)?|created?|creation|opened|reported|submitted|received)( ?(date|at|on|time))?|erstellt( am)?|criado|creada|создано|创建(日期|时间)|作成日|만듦`,
  notEventDate: ".*\\b(due|deadline|expected|planned|target|viewed|expir\\w+|hired?|join\\w*|next)\\b.*",
  outcome:
    `((${EVENT}|sales|pipeline|current|payment|action) ?)?(stage|status|state|outcome|result|disposition)( name| category| reason)?|resolution|` +
    "(etapa|fase|estado|statu[st]|stato|situacao) d[aeiou]l? .*|losung|estado|etat|estatus|etapa|fase|stato|situacao|resolucao|resolucion|risoluzione|oplossing|statut|durum|(deal ?)?phase|статус|решение|стадия( сделки)?|状态|解决结果|ステータス|状態|解決状況|상태|해결",
  succeeded: `(is ?|(${EVENT}|problem) )?(won|converted|answered|resolved|solved|completed|done)( y n)?`,
  fellThrough: "((is|was|call|order) )?(abandoned|missed|cancell?ed|voided|deleted)( call)?( y n)?",
  revenue:
    `(net |gross |total |actual )?(revenue|sales?)( ?(amount|value|total))?${IN_CURRENCY}|` +
    "(netto ?|brutto ?)?umsatz( netto)?|ventas?|ventes|vendas?|ingresos|receita|faturamento|facturacion|ca( ht)?|chiffre d affaires( ht)?|fatturato|omzet|выручка|销售金?额|売上(金額|高)?|매출액?",
  money:
    `((${EVENT}|quote|job|closed?|won|estimated|billable|net|gross|line|total|grand|contract) ?)?(amount|value|total)${IN_CURRENCY}|(total|ext(ended)?) price|total harga|` +
    `deal size${IN_CURRENCY}|(valor|importe|monto|montant|total|importo|bedrag)e?( ?(d[aeo] )?(venda|venta|pedido|total|final|liquido|ht|ttc|neto))?${IN_CURRENCY}|` +
    "(netto|gesamt|rechnungs)?(betrag|summe)( netto)?|gesamtpreis|(prix|pre(cio|co|zzo)) totale?|imponibile|totaal|(auftrags)?wert|tutar|belopp|beløp|kwota|wartosc( netto)?|castka|сумма|(订单|成交|合同)?金额|(受注)?金額|금액",
  /** A word for takings, within a longer title. */
  namesMoney:
    `(?!${NOT_TAKINGS})` +
    "((.* )?(amount|amt|revenue|arr|mrr|acv|tcv|premium|bookings|turnover|penjualan)( .*)?|sub ?total|total due|(.* )?sales|\\w+ total)",
  notTakings: `${NOT_TAKINGS}.*`,
  currency:
    "(?!.*\\b(amount|value|total|revenue) in )(.* )?currency( code| iso code| of value)?|moneda|moeda|devise|wahrung",
  notSummed:
    ".*\\b(rating|satisfaction|csat|nps|priority|severity|probability|percent(age)?|discount|rate|date|time|duration|hours?|hrs|minutes?|mins?|seconds?|days|year|age|wait|speed|done|complete|progress)\\b.*",
  duration:
    "((total|work|login) ?)?duration|total \\w+ hours|time (worked|tracked|logged|spent)|(hours|hrs) (worked|logged|spent)|(work(ed|ing)?|logged|billable) (hours|hrs)|hrs|dauer|stunden|duree|horas|heures|uren|ore|timmar|godziny|часы|工时|工数",
  /** What a column of h:mm is called if it is not time spent on the work. */
  notTimeSpent:
    "(.* )?(log ?(in|out|on|off)|in|out|start(ed)?|end(ed)?|stop|begin|from|to|at|von|bis|break|wait|hold|response|resolution|estimated?|avg|average)( .*)?|" +
    "(call |local )?time|hora|heure|uhrzeit|aht",
  ofCalls: "(.* )?(talk|handle|call)( .*)?",
  /** Only a timesheet has these. */
  ofTimesheet:
    "work date|date worked|(hours|hrs) (worked|logged)|(worked|logged) hours|(clock|check|punch|time) ?in( time)?",
  timesheet: "billable|client|proj(e[ck]?t|eto)|proyecto|progetto|task|matter|(log ?in|clock in)( time)?",
  fullAuthors: "author full names|af",
  authors:
    "((staff|faculty|all|co|first|second|third|fourth|fifth|last|lead|main|primary|senior|additional|other|\\d+ ?(st|nd|rd|th)) ?)?(authors?|author s)( names?| list)?( ?\\d+| [a-h])?|authorships (author display|raw author) name|faculty (name|member)|name of (the )?authors?( s)?|au|creators?|dc (contributor author|creator)|autor(es|en|i|zy)|auteurs|yazarlar|авторы|作者|著者名?|저자",
  /** Also titles of finished tables. */
  mayBeAuthors: "researchers?|contributors?|faculty|writers?|people|by",
  authorIds: "(authorships )?author( ?s)? ids?",
  published:
    "((publication|pub|published|academic) ?)?year( of publication| published)?|py|ano( de publica\\w+)?|anno|(erscheinungs)?jahr|annee( de publication)?|rok|yıl|год|(发表|出版)?年份?",
  publishedOn:
    "ea|(dc )?(date )?issued|early access date|(pub(lication)?|cover) date|date( published| of publication)?|published",
  paperTitle:
    "((document|article|paper|publication|dc) )?title( of .*)?|display name|название( документа)?|(文献)?标题|题名|ti|titulo|titel|titre",
  journal: "doi|di|journal.*|source title|publication|venue|so|volume|vl",
  paperType: "((document|item|publication) )?type|dt",
  supervisor:
    "((main|primary|principal|first|lead|thesis|faculty|research|ph ?d|academic|line|direct|daily|major|doctoral|dissertation|current) )?" +
    "(supervisors?|advis[eo]rs?|promot[eo]r|mentor|tutor|manager|guide)( ?((full |first |last )?name|1|s))?|supervision|supervised by|name of (the )?(\\w+ )?(supervisor|guide|advis[eo]r)|(committee|dissertation) chair|(faculty )?sponsor|(group|team|tech) lead(er)?|lab head|major professor|reports to|pi|principal investigator|" +
    "(erst)?betreuer( ?in)?|doktorvater|direct(eur|rice)( de these)?|encadrant|directora?( de tesis)?|orientador( ?a)?|relatore|handledare|begeleider|" +
    "(научный )?руководитель|导师(姓名)?|指导教师|指導教員|지도교수",
  entered:
    `${OF_A_PLACE}(start(ed)?|begin|began|from|since|entry|entered|enrol\\w*|admi(ssion|t|tted)|hired?|join(ed|ing)?|intake|matriculat\\w+|regist(ration|ered)|commence\\w+|cohort|arriv(al|ed)|doj|first(?= (year|term|semester|day)))` +
    "( ?(date|day|year|semester|term|month))?|(.* )?(inicio|debut|ingress?o|inscription|inizio)|beginn|eintritt|(start|eintritts)datum|入学.{0,2}",
  ended:
    `(expected |planned |actual |anticipated )?${OF_A_PLACE}(end(ed)?|to|until|finish(ed)?|graduat\\w+|grad|complet(ion|ed)|defen[sc]e|defended|award(ed)?|viva|stop|left|leaving|exit|termination|depart(ure|ed)|last( working)?(?= (year|term|semester|day))|(?<=thesis )submi(ssion|tted)|(degree|ph ?d)(?= ?(date|year|term)))` +
    "( ?(date|day|year|semester|term|month))?|(.* )?(fin|fim|fine|termino|conclusao|soutenance|defe(n?)sa)|ende|abschluss|austritt|(ei?nd|austritts)datum|(毕业|卒業|修了).{0,2}",
  length: "(duration|length)( in)?( years| months)?",
  programme: "program(me)?|degree( type| program)?|level|role|position|type",
};

type ListMeaning = keyof typeof TITLES;

/** Words are compared without their accents, which takes Korean and Japanese letters apart too. */
export function withoutMarks(pattern: string): string {
  return pattern.normalize("NFKD").replace(/\p{M}/gu, "");
}

const PATTERNS = new Map(
  Object.entries(TITLES).map(([meaning, words]) => [meaning, new RegExp(`^(${withoutMarks(words)})$`)]),
);

export function isTitled(title: string, ...meanings: ListMeaning[]): boolean {
  // Unlike the bare title, the whole one still tells "OrderDate" and "DateofHire" into words and keeps "Total price".
  const whole = plainWords(
    title
      .slice(0, 200)
      .replace(/\([^)]*\)/g, "")
      .replace(/(?<=\p{L}) ?#$/u, " no"),
  ).replace(/^(date|year)of /, "$1 of ");
  const spellings = [whole, plainWords(bareTitle(title))];
  return meanings.some((meaning) => spellings.some((words) => PATTERNS.get(meaning)?.test(words)));
}

/** In the order of `meanings`, then from left to right. */
export function columnsTitled({ columns }: DataTable, ...meanings: ListMeaning[]): TableColumn[] {
  return [...new Set(meanings.flatMap((meaning) => columns.filter(({ title }) => isTitled(title, meaning))))];
}

/** What a list's rows are, in the plural, if the title of its id says so: "Deal ID" gives deals. */
export function eventsCalled(table: DataTable): string | undefined {
  const [id] = columnsTitled(table, "eventId");
  const words =
    id &&
    plainWords(id.title)
      .replace(/^(sha|hash)$/, "commit")
      .replace(/^pr\b/, "pull request");
  const noun = id && new RegExp(`^(${EVENT})`).exec(words)?.[0];
  return noun && `${noun.replace(/y$/, "ie")}s`;
}
