import type { GraphObject } from '../protocol';
import type { SimulatedTenant } from '../tenant';

/** Changes `draft`, a copy of the stored object, or throws a `Refusal`. */
export type Change = (draft: GraphObject, body: GraphObject, tenant: SimulatedTenant) => void;

export interface AssignRules {
  /** The parameter of `assign`. */
  key?: string;
  /** The type that the path of `assign` must cast to. */
  cast?: string;
  groupsOnly?: boolean;
  /** Kinds of target that only this type takes, each with the property that it needs. */
  ownTargets?: ReadonlyMap<string, string>;
  /** Checks one assignment, and makes it what will be read back. */
  accept?: (assignment: GraphObject) => void;
}

/** A child collection whose entries are posted, patched and deleted one by one. */
export interface ChildRules {
  accept: (entry: GraphObject, siblings: GraphObject[], owner: GraphObject) => GraphObject;
  checkPatch?: (changes: GraphObject) => void;
}

/** How a collection's writes differ from POST, PATCH, DELETE and `assign` with no conditions. */
export interface WriteRules {
  /** POST and PATCH must name the `@odata.type`. */
  abstract?: boolean;
  update?: 'PATCH' | 'PUT';
  /** Needed on create. The default is `displayName`. */
  required?: string[];
  readOnly?: string[];
  /** Read-only on other objects, but not on these. */
  writable?: string[];
  /** Refused in an update. */
  fixed?: string[];
  /** The same, for some subtypes only. */
  fixedByType?: Record<string, string[]>;
  /** Navigations that a POST or PUT may carry. A PATCH may carry none. */
  inline?: string[];
  /** PATCH merges nested objects, so that an omitted list stays as it was. */
  mergesDeeply?: boolean;
  /** Microsoft's own objects: never created or deleted, and changed only as allowed here. */
  builtIn?: { is: (object: GraphObject) => boolean; patchable?: boolean; assignable?: boolean };
  /** Objects that an application may not write, whatever its permissions. */
  delegatedOnly?: (object: GraphObject) => boolean;
  /** Runs on create, before `onSave`. */
  onCreate?: Change;
  /** Runs on create and update, once the body is in the draft. */
  onSave?: Change;
  onDelete?: (object: GraphObject) => void;
  /** False if there is no `assign`, though there are assignments. */
  assign?: AssignRules | false;
  beforeAssign?: Change;
  actions?: Record<string, Change>;
  /** Those of the actions that are called with DELETE. */
  deletingActions?: string[];
  children?: Record<string, ChildRules>;
}
