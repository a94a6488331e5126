export type { Fault } from './faults';
export type { Call, GraphObject } from './protocol';
export * from './samples';
export { Simulator } from './simulator';
export { READ_ROLES, READ_WRITE_ROLES, type SimulatedTenant } from './tenant';
