export const alertReasons = {};
