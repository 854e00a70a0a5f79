import { isNumber } from "../../cells/numbers.js";
import type { Signs } from "./roles.js";
import * as words from "./words.js";

const { EVENT, CURRENCY, anyOf } = words;

export const FIGURES = {
  /** The output of a finished table. */
  output: {
    titles: {
      9: "output",
      6: `outputs papers? publications? pubs articles citations patents sales revenue deals tickets commits points wins
        performance productivity production results? score units_sold value publikationen umsatz ventes ventas 销售额 売上`,
    },
    within: { 3: "actuals? achieved completed done delivered closed resolved solved handled answered won sold" },
    against: "rate date time",
    unnamed: 1,
    akin: ["amount", "tally", "notSummed", "notTakings", "journal"],
    cells: (column): number | boolean =>
      column.isFigures && column.title !== "" ? 0 : !column.isYesOrNo && column.titleScore("output") >= 6 && -2,
  },
  /** What a list of events adds up. */
  amount: {
    titles: {
      7: `revenue sales? umsatz ventas? ventes vendas? ingresos receita faturamento facturacion ca chiffre_d_affaires
        fatturato omzet выручка 销售金?额 売上(金額|高)? 매출(액)?`,
      6: `amount value total (total|ext|extended)_price total_harga deal_size valor importe monto montant importo bedrag
        betrag summe gesamtpreis (prix|precio|preco|prezzo)_totale? imponibile totaal wert tutar belopp beløp kwota
        wartosc castka сумма 金额 金額 금액`,
    },
    beside: `${EVENT} ${CURRENCY} net gross total actual amount value quote job closed? won estimated billable line grand
      contract in netto brutto gesamt rechnungs auftrags d[aeo] venda venta pedido final liquido neto ht ttc 订单 成交 合同 受注`,
    within: { 4: "amount amt revenue arr mrr acv tcv premium bookings turnover penjualan sub_total sales$ total$" },
    against: words.NOT_TAKINGS,
    cells: (column): number | boolean =>
      column.isNumeric && column.isUsed && !column.isSerials && Number(/converted/i.test(column.title)),
  },
  /** How many things a row stands for. */
  tally: {
    titles: { 6: "qty quantity units count" },
    beside: "sold ordered",
    within: { 4: `^(total|number_of|no_of|num) count$ ${anyOf(EVENT)}s` },
    against: `${words.NOT_SUMMED} ${words.NOT_TAKINGS.replace(" no number", "")} missed abandoned lost open`,
    cells: (column) => column.isFigures && column.isUsed,
  },
  resource: {
    titles: { 6: `${words.SPENT} ${words.HELD}` },
    beside: "ph_d grad graduate doctoral research new",
    within: { 4: `${anyOf(`${words.SPENT} ${words.HELD}`)}$` },
    against: "per rate average avg target estimated? remaining graduated",
    cells: (column) => column.cells.some(isNumber) || column.isDurations,
  },
  /** Time spent on the work, rather than a time of day or of waiting. */
  hours: {
    titles: {
      7: "hours hrs stunden horas heures uren ore timmar godziny часы 工时 工数",
      6: "duration dauer duree time_(worked|tracked|logged|spent) effort",
      2: "time",
    },
    beside: "total work(ed|ing)? logged spent login",
    within: { 4: "hours hrs", 1: "time duration" },
    against: `log_(in|out|on|off) in out start* end* stop begin from to at break wait hold response resolution reply
      estimated? avg average call local non remaining per rate`,
    unnamed: 1,
    cells: (column): number | boolean =>
      column.isDurations || (column.isNumeric && (column.titleScore("hours") > 2 || column.isInHours)),
  },
  target: { titles: { 6: "quota target goal" }, beside: "sales revenue output", cells: (column) => column.isNumeric },
  measure: { titles: { 6: "measure metric variable indicator kpi" } },
  price: {
    titles: {
      6: `msrp (hourly|billable|billing|cost|day|pay|exchange|tax)_rate unit_cost (einzel|stuck)?preis
        (prix|precio|preco|prezzo|valor)_unit* prix precio preco [单單単][价價価]`,
    },
    within: { 6: "price(_each)?$ price_per" },
  },
  /** Figures that are neither output nor resource. */
  attribute: {
    titles: { 6: "h_index salary pay wage rank grade level office room floor years_of_service seniority forecast" },
    within: { 6: "csat nps satisfaction rating target quota goal committed commitment planned attainment" },
  },
  notSummed: { titles: {}, within: { 6: words.NOT_SUMMED } },
  notTakings: { titles: {}, within: { 6: words.NOT_TAKINGS } },
  code: {
    titles: {
      6: `index idx no nr row serial unnamed_[0-9]+ notes? comments? remarks? sku ssn isbn issn tel id
        (row|s|sl|sr|serial|seq|line|account|acct|invoice|order|customer|ticket|badge|roll|ref|contact|po)_(no|nr|num|number)
        (post|postal|pin|area|product|item|account|store|employee)_code *(编号|单号|番号|序号)`,
    },
    within: { 6: "^id id$ (tele)?phone mobile fax zip" },
  },
} satisfies Record<string, Signs>;
