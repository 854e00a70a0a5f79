export const checkInParts = {};
