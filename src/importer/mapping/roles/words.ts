// The words that several roles share. See signs.ts for how they are written.

export function anyOf(words: string): string {
  return `(${words.trim().split(/\s+/).join("|")})`;
}

export const EVENT = `issue ticket deal opportunity order invoice call case incident task transaction sale receipt
  booking chat commit pull_request`;

/** Whoever a piece of work is given or credited to. */
export const ASSIGNEE = `assignees? assigned assigned_to owners? agent sales_(person|man|executive|associate|consultant)
  rep representative seller (sold|owned)_by ae account_executive tech technician responsible operator cashier recruiter
  members vendedora? vendeur commercial venditore verkaufer bearbeiter zugewiesene_person responsa[bv]i?le responsavel
  persona_asignada personne_assignee propietario(_del_negocio)? proprietaire proprietario atanan(_kisi)? asignado_a
  assegnatario uitvoerder toegewezen_aan agente atendente osoba_przypisana (vertriebs|außendienst)mitarbeiter
  sachbearbeiter vertreter (kunden)?berater zustandig(er)? verantwortlich(er)? zugewiesen_an besitzer inhaber
  (attribue|assigne)_a conseiller technicien tecnico comercial ejecutivo asesor consultor representante verkoper
  eigenaar behandelaar saljare s[æe]lger ansvarl?ig myyja handlowiec sprzedawca obchodnik resitel
  satıs_(temsilcisi|elemanı) исполнитель менеджер ответственный продавец 经办人 负责人 处理人 (销售|业务)(员|人员|代表)
  (営業)?担当者?名? 담당자`;

/** Somebody on the staff. */
export const WORKER = `person people who employee staff member teammate colleague worker prof professor researcher
  scientist pi principal_investigator investigator player engineer developer closer broker realtor advis[eo]r analyst
  analista specialist consultant officer producer provider clinician therapist attorney timekeeper inspector mechanic
  stylist fundraiser handler caseworker estimator adjuster writer mitarbeiter(in)? colaborador empleado funcionario
  collaborateur salarie dipendente medewerker pracownik benutzer persona personne сотрудник фио 员工 姓名 氏名 名前`;

export const NAME = "names? nom nombre nome naam";
export const ID = "id key no nr num number ref";
export const EMAIL = "e_mail mail";
export const UNIT = "unit team group department dept division lab abteilung";

/** Whoever asks for the work or pays for it. */
export const CUSTOMER = `customer* client* contact* request* report* creator created_by caller buyer patient borrower
  insured donor candidate end_user ship_* demandeur solicitante pelanggan musteri klient kunde`;

export const CATEGORY = `category severity priority type role region country city territory store branch source channel
  segment method mode pipeline currency direction line group status`;

export const YEAR = "year yr fy (fiscal|financial|academic|calendar)_year season jahr annee ano anno jaar 年 年份 年度";
export const QUARTER = "quarter qtr quartal trimestre";
export const MONTH = "month monat mois mes mese maand 月 月份";
export const WEEK = "week wk week_(no|number) kw woche semaine semana";
export const SPRINT = "(sprint|iteration)(_(no|number|name|path|id))? cycle(_(number|name))?";
export const DATE = "date day at on time datetime datum am data fecha d[aeiou] of 日期 时间 日時? дата";

export const FINISHED = `resolved resolution closed? closing completed completion solved done finish(ed)? delivered
  filled fixed erledigt geschlossen gelost resolue? resuelt[ao] resolvido risolt[aio] opgelost rozwiazan[eo] cozumlendi
  cierre fechamento cloture fermeture abschluss abgeschlossen resolucion resolucao conclusao chiusura решения закрытия
  завершения 已解决 解决 完成 成交 解決 完了 해결됨 완료일`;
export const ENDED = `resolved closed completed solved finished won sold signed accepted funded award(ed)? gesloten
  (encerr|finaliz|conclu|resol|cierr|cerrad|clotur|chius|abschl|geschlossen)[a-z]{2,} fecha(do|mento)`;
export const CREATED = `created? creation opened reported submitted received erstellt criado creada создано 创建 作成
  만듦`;
export const CHANGED = `status_category_changed updated modified changed aktualisiert atualizado actualizada mise_a_jour
  обновлено 已更新 更新日 업데이트`;
export const NOT_DONE = `due deadline expected planned target viewed expir* hired? join* next by first est estimated
  projected previst[ao]`;

export const CURRENCY = "usd eur gbp chf cad aud inr jpy cny brl mxn pln [sdn][eko]k bs rs converted";
export const NOT_TAKINGS = `tax vat discount costs? custo kosten fee freight shipping refund* commission weighted
  expected forecast target quota goal budget annual cycle id no number price paid balance`;
export const NOT_SUMMED = `rating satisfaction csat nps priority severity probability percent(age)? discount rate date
  time duration hours? hrs minutes? mins? seconds? days year age wait speed done complete progress average avg`;

/** Resources that are used up, and those that are kept from one period to the next. */
export const SPENT = "hours? hrs minutes budgets? fund(s|ing) spend grants leads credits shifts training";
export const HELD = `ph_ds? students? post_docs? interns? assistants engineers developers technicians headcount fte seats
  licen[cs]es machines gpus? servers laptops desks benches vehicles`;

/** What may stand beside the start or the end of a student's or an employee's place. */
export const OF_A_PLACE = `date day year month term semester of contract ph_d program(me)? employment appointment
  candidature funding study thesis datum`;

/** Words are compared without their accents, which takes Korean and Japanese letters apart too. */
export function withoutMarks(pattern: string): string {
  return pattern.normalize("NFKD").replace(/\p{M}/gu, "");
}
