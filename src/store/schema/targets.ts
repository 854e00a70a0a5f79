export const targetParts = {};
