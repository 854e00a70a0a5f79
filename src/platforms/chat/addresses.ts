import { isDeepStrictEqual } from "node:util";
import type { ChatUser } from "../../access/roles.js";
import type { Address, State } from "../../store/state.js";
import type { Store } from "../../store/store.js";

export function findAddress(state: Pick<State, "addresses">, key: string): Address | undefined {
  return state.addresses.find((address) => address.key === key);
}

/** With the email, by which `forget` finds the addresses of somebody whose account was never linked. */
export function accountOf({ platform, id, email }: ChatUser): Address["account"] {
  return { platform, id, ...(email && { email }) };
}

/** Says whether the key is new. Nothing is written if nothing has changed. */
export async function saveAddress(store: Store, address: Address): Promise<boolean> {
  const isSaved = (state: State): boolean => isDeepStrictEqual(findAddress(state, address.key), address);
  if (isSaved(await store.read())) return false;
  let isNew = false;
  await store.note((state) => {
    isNew = !findAddress(state, address.key);
    if (isSaved(state)) return state;
    return { ...state, addresses: [...state.addresses.filter(({ key }) => key !== address.key), address] };
  });
  return isNew;
}

export function dropAddresses(store: Store, keys: string[]): Promise<void> {
  return store.note((state) => {
    const addresses = state.addresses.filter(({ key }) => !keys.includes(key));
    return addresses.length === state.addresses.length ? state : { ...state, addresses };
  });
}

/** The mark is set first, so that two events at once cannot both welcome. It is taken back if the welcome fails. */
export async function welcomeOnce(
  store: Store,
  mark: Omit<Address, "value">,
  welcome: () => Promise<unknown>,
): Promise<void> {
  if (!(await saveAddress(store, { ...mark, value: "welcomed" }))) return;
  try {
    await welcome();
  } catch (error) {
    await dropAddresses(store, [mark.key]);
    throw error;
  }
}
