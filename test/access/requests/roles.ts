export const ORGANISATION = ["manager"];
export const OVER_NORTH = [...ORGANISATION, "unit manager"];
export const MANAGERS = [...OVER_NORTH, "another unit's manager"];
export const ABOUT_QUILLON = [...OVER_NORTH, "member"];
export const STAFF = [...MANAGERS, "member", "unlinked user"];
