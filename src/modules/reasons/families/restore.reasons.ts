export const restoreReasons = {};
