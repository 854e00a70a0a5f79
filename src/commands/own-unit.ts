import type { Role } from "../access/roles.js";
import { AllotError } from "../errors.js";
import { asTyped } from "../language/text/tokens.js";
import { listed } from "../reply/figures.js";

/** A unit's manager acts for that unit without having to say so. */
export function ownUnit(unit: string | undefined, { role }: { role: Role }): string | undefined {
  if (unit !== undefined || role.organisation) return unit;
  if (role.units.length <= 1) return role.units[0];
  throw new AllotError(
    "ambiguous",
    `Which unit: ${listed(role.units, "or")}? Add for example: in unit ${asTyped(role.units[0])}`,
  );
}
