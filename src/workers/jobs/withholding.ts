import type { Panel, PanelPerson } from "../../model/panel.js";
import type { Withheld } from "../../team/anonymity.js";

/** The panel without what the asker must not be able to work out from its answers. */
export function withholding(panel: Panel, { rows, traits }: Withheld): Panel {
  const people = panel.people.map((person, position): PanelPerson => {
    if (rows.includes(position)) return { ...person, periods: [], outputs: [], amounts: person.amounts.map(() => []) };
    return traits.includes(position) ? { ...person, traits: person.traits.map(() => null) } : person;
  });
  return { ...panel, people };
}
