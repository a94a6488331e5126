export * from './diff';
export * from './catalog/catalog';
export type * from './catalog/policy-type';
export * from './json';
export * from './odata';
export * from './permissions';
export * from './references';
export * from './secrets';
export * from './snapshot';
