import { createHash } from 'node:crypto';
import { holdsScript, type JsonValue, type Setting } from '../../intune';

const MAX_KEPT_VALUE_LENGTH = 500;

/** A setting as the index keeps it. */
export interface IndexedSetting {
  path: string;
  value: JsonValue;
  /** Why `value` is null. */
  withheld?: 'secret' | 'long';
}

export interface Question {
  setting: string;
  value?: string | null;
}

/** Eight bytes stand for a name, or a name and a value, whatever their case and length. */
export function termOf({ setting, value }: Question): string {
  const text = JSON.stringify([withoutPositions(setting), value ?? null]).toLowerCase();
  return createHash('sha256').update(text).digest().readBigInt64BE().toString();
}

export function toIndexed({ path, value, secret }: Setting): IndexedSetting {
  if (secret || holdsScript(path, value)) return { path, value: null, withheld: 'secret' };
  const isLong = JSON.stringify(value).length > MAX_KEPT_VALUE_LENGTH;
  return isLong ? { path, value: null, withheld: 'long' } : { path, value };
}

/** The terms of all the questions that a setting answers. A withheld value answers none. */
export function termsOf({ path, value, withheld }: IndexedSetting): string[] {
  const segments = withoutPositions(path).split('/');
  const ownName = segments.at(-1) ?? path;
  // An OMA-URI has slashes of its own, and is all that follows the collection's name.
  const names = [path, segments.slice(1).join('/'), ownName].filter(Boolean);
  const groups = segments[0] === 'settings' ? segments.slice(1, -1) : [];
  const values = withheld ? [] : spellingsOf(value, ownName);
  const questions: Question[] = [
    ...[...new Set([...names, ...groups])].map((setting) => ({ setting })),
    ...[...new Set(names)].flatMap((setting) => values.map((text) => ({ setting, value: text }))),
  ];
  return questions.map(termOf);
}

/** A list answers to each entry, and a choice also to what follows its definition id. */
function spellingsOf(value: JsonValue, definitionId: string): string[] {
  if (Array.isArray(value)) return value.flatMap((entry) => spellingsOf(entry, definitionId));
  if (typeof value !== 'string') return [JSON.stringify(value)];
  const prefix = `${definitionId}_`;
  return value.startsWith(prefix) ? [value, value.slice(prefix.length)] : [value];
}

function withoutPositions(path: string): string {
  return path.replace(/\[\d+\]/g, '');
}
