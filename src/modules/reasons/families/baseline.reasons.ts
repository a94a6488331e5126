export const baselineReasons = {};
