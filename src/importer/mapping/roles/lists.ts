import { outcomeOf } from "../outcomes.js";
import type { Signs } from "./roles.js";
import * as words from "./words.js";

const { EVENT, ID, anyOf } = words;

const isShort = (cell: unknown): boolean => String(cell).length <= 2;

export const LISTS = {
  /** What tells one event from another. */
  eventId: {
    titles: {
      8: `${anyOf(`${EVENT} pr`)}_${anyOf(ID)} id_${anyOf(EVENT)}
        pr commit (commit_)?(hash|sha) 订单号 klucz_zgłoszenia vorgangsschlussel cle_de_ticket clave_de_incidencia
        chave_da_item ключ_(задачи|проблемы) 问题关键字 課題キー 이슈_키`,
      5: "((record|entry|row|work_item)_)?(id|key) number ref reference",
    },
    within: { 2: "(id|no|nr|number|ref)$" },
    against: `employee staff person user agent rep owner ${words.CUSTOMER} phone mobile account product item student s sl sr
      serial week sprint cycle`,
    cells: (column): number | boolean =>
      column.titleScore("eventId") > 2
        ? column.distinctShare > 0.5
        : column.isUnique && !column.isRowNumbers && !column.holds(isShort),
  },
  subject: {
    titles: {
      6: `product item customer client account company project task deal opportunity summary subject title description
        topic activity category priority omschrijving descri(cao|pcion|zione) beschreibung atividade actividad
        pro(jeto|yecto|getto|jet|jekt) produ[ck]?to? produit cliente kunde categoria resumo resumen zusammenfassung
        (产品|商品|客户)名?称? ${anyOf(`${EVENT} lead`)}_name`,
    },
    beside: "name category type",
  },
  category: { titles: { 6: "from to labels? tags?" }, within: { 6: `${anyOf(words.CATEGORY)}$` } },
  status: {
    titles: {
      7: "status_category",
      6: `stage status state outcome result disposition resolution losung estado etat estatus etapa fase stato situacao
        resolucao resolucion risoluzione oplossing statut durum phase статус решение стадия(_сделки)? 状态 解决结果 ステータス
        状態 解決状況 상태 해결`,
    },
    beside: `${EVENT} sales pipeline current payment action name reason`,
    within: { 6: "^(etapa|fase|estado|statu[st]|stato|situacao)_d[aeiou]l?" },
    // A "State" may be Texas.
    cells: ({ title, cells }) => !/^(state|estado|[eé]tat|stato)$/i.test(title) || cells.some(outcomeOf),
  },
  /** A deal is closed whether won or lost, and a call answered whether resolved or not. */
  success: {
    titles: { 8: "won answered", 6: "converted accepted resolved solved completed done success(ful)? merged" },
    beside: `is was y n closed problem ${EVENT}`,
    cells: (column) => column.isMarks,
  },
  failure: {
    titles: { 6: "abandoned missed cancell?ed voided deleted lost" },
    beside: "is was y n closed call order",
    cells: (column) => column.isMarks,
  },
  currency: {
    titles: { 6: "moneda moeda devise wahrung" },
    within: { 6: "currency(_code|_iso_code|_of_value)?$" },
    against: "(amount|value|total|revenue)_in",
  },
  /** Only a timesheet has the first; a list of issues may have the second. */
  timesheet: {
    titles: {
      8: "work_date date_worked (hours|hrs)_(worked|logged) (worked|logged)_hours (clock|check|punch|time)_in(_time)?",
      4: "billable client proj(e[ck]?t|eto) proyecto progetto task matter log_in(_time)?",
    },
  },
} satisfies Record<string, Signs>;

export const PAPERS = {
  authors: {
    titles: {
      8: "author_full_names af",
      6: `authors? author_s authorships_(author_display|raw_author)_name faculty_(name|member) au creators?
        dc_(contributor_author|creator) autor(es|en|i|zy) auteurs yazarlar авторы 作者 著者名? 저자`,
      2: "researchers? contributors? faculty writers? people by",
    },
    beside: `staff faculty all co first second third fourth fifth last lead main primary senior additional other names?
      list of the [0-9]+(_(st|nd|rd|th))? \\b[a-h]$`,
    cells: (column) => column.isFilled && !column.isNumeric,
  },
  authorIds: { titles: { 6: "(authorships_)?author(_s)?_ids?" } },
  published: {
    titles: { 6: "year py ano anno jahr annee rok yıl год 年份?" },
    beside: "publication pub published academic of de publica* erscheinungs 发表 出版",
  },
  publishedOn: {
    titles: { 6: "ea issued date published" },
    beside: "dc date early access pub publication cover of",
  },
  paperTitle: {
    titles: { 6: "title display_name название(_документа)? 标题 题名 ti titulo titel titre" },
    beside: "document article paper publication dc of the 文献",
  },
  journal: { titles: { 6: "doi di source_title publication venue so volume vl" }, within: { 6: "^journal*" } },
  doi: { titles: { 6: "doi di" } },
  paperType: { titles: { 6: "type dt" }, beside: "document item publication" },
} satisfies Record<string, Signs>;

export const ROSTERS = {
  supervisor: {
    titles: {
      6: `supervisors? advis[eo]rs? promot[eo]r mentor tutor manager guide supervision supervised_by sponsor
        (committee|dissertation)_chair (group|team|tech)_lead(er)? lab_head major_professor reports_to pi
        principal_investigator (erst)?betreuer(_in)? doktorvater direct(eur|rice)(_de_these)? encadrant
        directora?(_de_tesis)? orientador(_a)? relatore handledare begeleider (научный_)?руководитель 导师(姓名)? 指导教师
        指導教員 지도교수`,
      3: "faculty_(member|name) prof(essor)? teacher host lab_lead(er)?",
    },
    beside: `main primary principal first last lead thesis faculty research ph_d academic line direct daily major doctoral
      dissertation current full name of the 1 s$`,
    cells: (column) => column.isNames && Number(column.isOfTeam),
  },
  student: {
    titles: { 6: "student post_doc trainee doktorand* scholar candidate" },
    beside: "name ph_d",
    within: { 6: "^thesis" },
  },
  entered: {
    titles: {
      6: `start(ed)? begin began from since entry entered enrol* admi(ssion|t|tted) hired? join(ed|ing)? intake matriculat*
        regist(ration|ered) commence* cohort arriv(al|ed) doj first_(year|term|semester|day) beginn eintritts? 入学*`,
    },
    beside: words.OF_A_PLACE,
    within: { 6: "(inicio|debut|ingress?o|inscription|inizio)$" },
  },
  /** The actual end comes before an expected one. */
  ended: {
    titles: {
      6: `end(ed)? to until finish(ed)? graduat* grad complet(ion|ed) defen[sc]e defended award(ed)? viva stop left leaving
        exit termination depart(ure|ed) last(_working)?_(year|term|semester|day) thesis_submi(ssion|tted)
        (degree|ph_d)_(date|year|term) ende abschluss austritts? eind (毕业|卒業|修了)*`,
    },
    beside: `expected planned actual anticipated ${words.OF_A_PLACE}`,
    within: { 6: "(fin|fim|fine|termino|conclusao|soutenance|defen?sa)$" },
    cells: (column) => -Number(/expected|planned|anticipated/i.test(column.title)),
  },
  length: {
    titles: { 6: "duration length" },
    beside: "in years months",
    cells: ({ title }) => /year|month/i.test(title),
  },
  share: { titles: { 6: "fte" } },
  programme: { titles: { 6: "program(me)? degree(_type|_program)? level role position type" } },
} satisfies Record<string, Signs>;
