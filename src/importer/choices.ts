import { type Answers, type Words, withWords } from "./answers.js";

export interface MenuOption {
  /** What to put after `key=`. */
  value: string;
  label: string;
}

/** A choice in reading a file. Its first option is the one in force, or for an open question the safest. */
export interface Menu {
  key: keyof Answers;
  /** What it is about, where a file has several menus for one key. */
  subject?: string;
  options: MenuOption[];
}

export function menu(key: keyof Answers, options: (MenuOption | string)[], subject?: string): Menu {
  const all = options.map((option) => (typeof option === "string" ? { value: option, label: option } : { ...option }));
  const distinct = all.filter(({ value }, at) => all.findIndex((other) => other.value === value) === at);
  return { key, subject, options: distinct };
}

export function firstOptions(menus: Menu[]): Words {
  return menus.reduce((words: Words, { key, options }) => withWords(words, { [key]: options[0].value }), {});
}
