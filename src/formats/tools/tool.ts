import type { JsonObject, JsonValue, NamedReference, PolicyType } from '../../intune';
import type { Place } from '../reading/document';

/** What may be a policy, out of any wrapper. */
export interface Candidate {
  body: JsonObject;
  /** The catalog type that the wrapper names. */
  typeKey?: string;
  /** Stands in for an id where the tool keeps one of its own. */
  toolId?: string;
}

/** A file that holds one collection of a policy that is in another file. */
export interface SideFile {
  /** `assignments`, `settings` or another child collection. */
  property: string;
  /** Any of these may be the policy's: `ownerById` or `ownerByName`. */
  owners: string[];
}

/** A policy on its way to Graph's shape. Tools change it in place. */
export interface Draft {
  type: PolicyType;
  payload: JsonObject;
  /** Names that the policy itself gives to what it refers to. */
  names: NamedReference[];
  gaps: string[];
  doubts: string[];
}

/**
 * One tool's conventions. Exports get mixed and rearranged, so every tool sees every file, and
 * acts only on what bears its own marks.
 */
export interface Tool {
  /** Catalog keys by folder, where the catalog's own names do not match. `*` is any one folder. */
  folders?: Record<string, string>;
  skipReason?(place: Place): string | null;
  sideFile?(place: Place): SideFile | null;
  /** For a file that is one policy although it does not look like one. */
  unwrapFile?(value: JsonValue, place: Place): Candidate | null;
  unwrap?(body: JsonObject, place: Place): Candidate | null;
  adapt?(draft: Draft, place: Place): void;
}

export const GUID = '[0-9a-fA-F]{8}(?:-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}';

export function ownerById(id: string): string {
  return `id:${id.toLowerCase()}`;
}

export function ownerByName(folders: readonly string[], name: string): string {
  return `name:${[...folders, name.trim()].join('/').toLowerCase()}`;
}
