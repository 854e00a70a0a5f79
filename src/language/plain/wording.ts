/** The plain wording of some commands. */
export interface Wording {
  examples: string;
}
