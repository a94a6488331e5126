export const inventoryReasons = {};
