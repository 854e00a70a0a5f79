const QUESTION_MARK = /[?¿？](?![\p{L}\p{N}])/u;
const OPENS_A_QUESTION = /^\W*(?:did|does|is|are|was|were|has|should|shall|will|would|what|who|why|how|when|which)\b/i;
const ASKS_A_FAVOUR = /\b(?:(?:can|could|would|will) (?:you|u|we)|please|pls)\b/i;

/** Outside quotes and links. */
export function hasQuestionMark(text: string): boolean {
  return QUESTION_MARK.test(text.replace(/"[^"]*"/g, ""));
}

/** "Could you add Ivan?" is a request, and "Will left" a statement. */
export function isQuestion(text: string, opensWithName = false): boolean {
  return (hasQuestionMark(text) || (!opensWithName && OPENS_A_QUESTION.test(text))) && !ASKS_A_FAVOUR.test(text);
}
