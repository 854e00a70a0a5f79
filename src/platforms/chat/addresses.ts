import type { Address, State } from "../../store/state.js";
import type { Store } from "../../store/store.js";

export function findAddress(state: State, key: string): Address | undefined {
  return state.addresses.find((address) => address.key === key);
}

/** Says whether anything changed. Nothing is written otherwise. */
export async function saveAddress(store: Store, address: Address): Promise<boolean> {
  const isSaved = (state: State): boolean => findAddress(state, address.key)?.value === address.value;
  if (isSaved(await store.read())) return false;
  let changed = false;
  await store.note((state) => {
    changed = !isSaved(state);
    if (!changed) return state;
    return { ...state, addresses: [...state.addresses.filter(({ key }) => key !== address.key), address] };
  });
  return changed;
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
