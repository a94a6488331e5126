export const scheduleReasons = {};
