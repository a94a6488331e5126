export const reviewReasons = {};
