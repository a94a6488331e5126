import { objectsIn, omit, textOf, type JsonObject, type JsonValue } from '../json';
import { odataLiteral, urlPart } from '../odata';
import type { FitContext, Fitted } from './misfit';

export type WriteAction = 'create' | 'update';

/** The order of a restore: each stage may point only at earlier ones. */
export enum Stage {
  ScopeTags,
  Filters,
  Roles,
  RoleAssignments,
  Definitions,
  Apps,
  BuildingBlocks,
  RootCertificates,
  Certificates,
  Policies,
  PolicySets,
  ConditionalAccess,
}

export interface WriteCall {
  method: 'POST' | 'PATCH' | 'PUT' | 'DELETE';
  /** Below the object's own URL; empty for the object itself. */
  path: string;
  /** Another collection that shows the same object, for a call that belongs there. */
  collection?: string;
  body?: JsonObject;
  /** It adds something, so sending it again after a lost answer could add that twice. */
  once?: boolean;
  /** A 404 is passed over. What the call would have added then shows as a difference. */
  optional?: boolean;
  /** The same for any failure, so that the rest of the policy is still put in place. */
  bestEffort?: boolean;
}

export interface WriteContext {
  /** The object as it is now. Null while it is being created. */
  live: JsonObject | null;
  /** Graph's absolute URL for a path, as a binding needs it. */
  urlOf(path: string): string;
}

export type AssignRecipe = { style: 'replace'; action: string; key: string } | { style: 'singly' };

/** How Graph wants one type written. Its functions only describe calls, and make none. */
export interface WriteRecipe {
  stage(payload: JsonObject): Stage;
  updateMethod: 'PATCH' | 'PUT';
  /** Compared, unlike volatile properties, but never part of the object's own body. */
  readOnly: readonly string[];
  /** Sent on creation only. */
  fixed: readonly string[];
  /** What is backed up but cannot be written, by property, as a phrase. */
  leftOut: Readonly<Record<string, string>>;
  assign: AssignRecipe;
  /** For a while after its creation, whatever refers to it is refused. */
  slowToAppear?: boolean;
  /** The least time between two writes of this type. */
  spacingMs?: number;
  /** What the tenant must offer for a payload to be written. */
  madeFrom?: 'catalogTemplate' | 'intentTemplate' | 'admxDefinitions';
  /** Microsoft is moving such policies into the settings catalog, under new ids. */
  isLegacy?: boolean;
  /** The payload that a restore should aim at, where Microsoft would not take the original. */
  fit?(payload: JsonObject, context: FitContext): Fitted;
  /** True while Microsoft is still preparing it, and refuses to assign it. */
  isBusy?(live: JsonObject): boolean;
  whyNotAssignable?(assignments: readonly JsonObject[], live: JsonObject | null): string | null;
  /** Where to POST a new object, if not to its collection. */
  createPath?(payload: JsonObject): string;
  /** Last changes to the object's own body. */
  shape?(body: JsonObject, context: WriteContext): JsonObject;
  /** The calls that write what the object's own body cannot carry. */
  followUps?(payload: JsonObject, context: WriteContext): WriteCall[];
  /** Graph refuses to delete it while it has assignments. */
  unassignBeforeRemoval?: boolean;
  beforeRemoval?(live: JsonObject): WriteCall[];
  /** True for an object that applies to everyone and refuses assignments. */
  isTenantWide?(payload: JsonObject): boolean;
  manualReason?(payload: JsonObject, action: WriteAction): string | null;
}

export function assignAction(key: string, action = 'assign'): AssignRecipe {
  return { style: 'replace', action, key };
}

export const ASSIGN_SINGLY: AssignRecipe = { style: 'singly' };

export const DEFAULT_RECIPE: WriteRecipe = {
  stage: () => Stage.Policies,
  updateMethod: 'PATCH',
  readOnly: [],
  fixed: [],
  leftOut: {},
  assign: assignAction('assignments'),
};

export const BOOKKEEPING = [
  'id',
  'createdDateTime',
  'lastModifiedDateTime',
  'modifiedDateTime',
  'version',
];

/** A child collection's entries, without what Microsoft stamps on each. */
export function entriesOf(list: JsonValue | undefined): JsonObject[] {
  return objectsIn(list).map((entry) => omit(entry, BOOKKEEPING));
}

export function post(path: string, body: JsonObject): WriteCall {
  return { method: 'POST', path, body };
}

export function entryPath(collection: string, entry: JsonObject): string {
  return `${collection}/${urlPart(textOf(entry.id) ?? '')}`;
}

/** The URL by which a binding or a `$ref` names an object. */
export function bindingTo(
  collection: string,
  { id }: JsonObject,
  context: Pick<WriteContext, 'urlOf'>,
): string {
  return context.urlOf(`${collection}(${odataLiteral(textOf(id) ?? '')})`);
}

export function deletion(path: string): WriteCall {
  return { method: 'DELETE', path, optional: true };
}

export interface Reconciliation {
  added: JsonObject[];
  kept: { wanted: JsonObject; live: JsonObject }[];
  removed: JsonObject[];
}

/** Pairs the entries that a collection should have with those that it has. */
export function reconcile(
  wanted: readonly JsonObject[],
  present: readonly JsonObject[],
  keyOf: (entry: JsonObject) => unknown,
): Reconciliation {
  const result: Reconciliation = { added: [], kept: [], removed: [...present] };
  for (const entry of wanted) {
    const index = result.removed.findIndex((candidate) => keyOf(candidate) === keyOf(entry));
    const [live] = index < 0 ? [] : result.removed.splice(index, 1);
    if (live) result.kept.push({ wanted: entry, live });
    else result.added.push(entry);
  }
  return result;
}
