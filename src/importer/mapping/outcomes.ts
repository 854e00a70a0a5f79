import { plainWords } from "../../team/protected.js";
import type { Cell } from "../table.js";
import { withoutMarks } from "./roles/words.js";

const words = (pattern: string): RegExp => new RegExp(withoutMarks(pattern));

/** The first that fits decides, so "Closed Lost" is not read as closed. */
const OUTCOME_WORDS = {
  lost: words(
    "^(loss|no (sale|deal))$|\\b(lost|closedlost|perdid[oa]|perdue?|verloren|pers[oa])\\b|проигр|провал|输单|失注",
  ),
  failed: words(
    "\\b(cancel|reject|declin|denied|withdrawn|dupli[ck]|invalid|won ?t (do|fix)|wontfix|cannot|can t|not (a bug|planned|done|answered|resolved)|" +
      "no ?(answer|show)|unanswered|missed|busy|voicemail|abandon|dropped|refund|returned|removed|deleted|void|fail|unsuccess|spam|" +
      "obsolete|not a problem|works ?(as|for)|out of scope|expired|skipped|(closed |^)incomplete|ann?ul|geannuleerd|storniert|abgelehnt|abgebrochen|wird nicht|doublon|rejet|refus|ne sera pas|" +
      "rechaz|no se (hara|va)|rejeit|nao (sera|vai)|iptal)|дубликат|отмен|отклон|не будет|重复|取消|不(予|会)?(修复|做)|重複|却下|対応しない|キャンセル|중복|취소",
  ),
  won: words(
    "^(win|sale)$|\\b(won|closedwon|sold|hired|awarded|sales order|ganh[oa]|ganad[oa]|gagnee?|gewonnen|vint[oa])\\b|выигр|^сделка успешна$|赢单|^受注$",
  ),
  open: words(
    "^(new|nuev[oa]|neu|nouveau|active|idea|assigned|qa|test|lead|demo)$|" +
      "\\b(open|to ?do|doing|backlog|pending|progress|process(ing)?|review|testing|triage|selected|hold|a?waiting|blocked|reopened|escalated|" +
      "draft|unresolved|unpaid|incomplete|not|offen|abiert[oa]|abert[oa]|pendi?ente|en cours|a faire|a fazer|por hacer|zu erledigen|nicht|non|nao)\\b|" +
      "\\b(prospec|[qc]ualif|propos|propuesta|nego[tc]ia|engaging|discovery|needs analysis|contract sent|scheduled|quot(e|ation))|^не |в работе|к выполнению|^未|待办|(进行|处理|進行|対応|処理)中|해야|진행",
  ),
  done: words(
    "\\b(done|closed|resolved|solved|completed?|finished|fixed|filled|answer(ed)?|connected|shipped|delivered|fulfilled|paid|invoiced|billed|funded|released|deployed|verified|merged|success(ful)?|" +
      "fertig|abgeschlossen|gelost|erledigt|geschlossen|terminee?|resolue?|ferme|concluid[oa]|completad[oa]|finalizad[oa]|resuelt[oa]|resolvido|cerrad[oa]|fechad[oa]|" +
      "pag(o|ad[oa])|encerrad[oa]|clos|hecho|listo|feito|risolt[oa]|chius[oa]|completat[oa]|gereed|opgelost|gesloten|gotowe)\\b|готово|закрыт|решен|выполнен|完成|已(解决|关闭)|完了|解決済|완료|해결됨",
  ),
};

/** Undefined for a word of the team's own making. */
export type Outcome = keyof typeof OUTCOME_WORDS | undefined;

/** What a status says of its row. */
export function outcomeOf(cell: Cell): Outcome {
  const plain = plainWords(String(cell).slice(0, 200));
  return (Object.keys(OUTCOME_WORDS) as NonNullable<Outcome>[]).find((outcome) => OUTCOME_WORDS[outcome].test(plain));
}
