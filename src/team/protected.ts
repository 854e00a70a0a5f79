// English first, then the commonest spellings in other European languages, without accents.
const PROTECTED_WORDS = [
  "aged?|ages|d ?o ?b|yob|born|birth\\w*|dateofbirth|alter|edad|idade|leeftijd|geburts\\w*|naissance|nacimiento",
  "gender\\w*|transgender|sex|sexual\\w*|(fe)?male|pronouns?|lgbt\\w*|geschlecht|sexe|sexo|genero|sesso|geslacht",
  "race|racial|ethni\\w*|skin|caste|indigenous|minority|hispanic|etnia|raza",
  "nationalit\\w*|national origin|country of origin|citizen\\w*|visa|immigra\\w*|nacionalidad\\w*|staatsangehorigkeit",
  "religio\\w*|faith|creed|beliefs?|konfession|politic\\w*|(trade|labou?r) union|union member\\w*|^union$|veteran",
  "health|medical|illness\\w*|sick\\w*|diagnos[ei]s|disab\\w*|handicap\\w*|genetic|hiv|bmi|smoker|neurodiver\\w*",
  "gesundheit\\w*|krank\\w*|\\w*behinder\\w*|sante|salud|discapacidad",
  "pregnan\\w*|maternity|paternity|parental|marital|married|spouse|children|kids|dependa?e?nts|family status",
  "familienstand|estado civil|etat civil|criminal|convictions?",
];
const PROTECTED = new RegExp(`\\b(${PROTECTED_WORDS.join("|")})\\b`);

/** In "health budget" or "race wins" the word names a field of work, not a fact about the person. */
const ABOUT_WORK = /\b(budgets?|funding|grants?|papers|publications|projects|research|sales|wins)$/;

/** Lower-case words without accents or punctuation, so that `Date_Of-Birth` and `dateOfBirth` read alike. */
export function plainWords(text: string): string {
  return text
    .normalize("NFKD")
    .replace(/[\p{M}\p{Cf}]/gu, "")
    .replace(/(?<=\p{Ll})\p{Lu}(?=\p{Ll}{2}|\p{Ll}\p{Lu})|(?<=\p{Ll}{2})\p{Lu}/gu, " $&")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, " ")
    .trim();
}

/** Whether a column or trait is about who somebody is rather than about their work. It goes by the name alone. */
export function isProtected(columnOrTraitName: string): boolean {
  const words = plainWords(columnOrTraitName).replace(/\d+/g, " ").trim();
  return PROTECTED.test(words) && !ABOUT_WORK.test(words);
}
