// Finds object ids in any text, however they are spelt and encoded.
import { decodeText } from './encoded-text';

const GUID = '[\\da-f]{8}(?:-[\\da-f]{4}){3}-[\\da-f]{12}';
const SID_PREFIX = 'S-1-12-1';
const SHORTEST_ID = 16;
const ANY_GUID = new RegExp(GUID, 'i');
const SPELT_ID = new RegExp(`${GUID}|${SID_PREFIX}(?:-\\d{1,10}){4}(?!\\d)`, 'gi');

export interface SpeltId {
  /** A GUID in lower case. */
  id: string;
  /** As the text has it. */
  spelling: string;
  /** In braces, as Windows writes the ids of its classes, providers and installers. */
  isBraced: boolean;
}

/** In lower case. Some of Intune's ids are a GUID with a prefix or a suffix. */
export function guidIn(id: string): string | null {
  return ANY_GUID.exec(id)?.[0].toLowerCase() ?? null;
}

/** Whether an export holds a name where an id belongs. Tags and contexts have small numbers. */
export function isName(id: string): boolean {
  return guidIn(id) === null && !/^c?\d+$/.test(id);
}

export function isSid({ spelling }: SpeltId): boolean {
  return spelling.toUpperCase().startsWith(SID_PREFIX);
}

/** Replaces each GUID and Entra SID, in base64 too. Null leaves one as it is. */
export function rewriteIds(text: string, replace: (found: SpeltId) => string | null): string {
  if (text.length < SHORTEST_ID) return text;
  const encoded = decodeText(text);
  const plain = encoded?.text ?? text;
  const rewritten = plain.replace(SPELT_ID, (spelling, at: number) => {
    const id = guidIn(spelling) ?? guidOfSid(spelling);
    const isBraced = plain[at - 1] === '{';
    return (id && replace({ id, spelling, isBraced })) ?? spelling;
  });
  if (rewritten === plain) return text;
  return encoded ? encoded.encode(rewritten) : rewritten;
}

export function idsIn(text: string): SpeltId[] {
  const found: SpeltId[] = [];
  rewriteIds(text, (id) => {
    found.push(id);
    return null;
  });
  return found;
}

/** Another GUID in the spelling of `found`. */
export function spellLike(found: SpeltId, guid: string): string {
  if (isSid(found)) return sidOf(guid);
  return /[A-F]/.test(found.spelling) ? guid.toUpperCase() : guid;
}

/** Windows knows an Entra object by its id's 16 bytes, read as four little-endian numbers. */
export function sidOf(guid: string): string {
  const bytes = inOtherByteOrder(Buffer.from(guid.replaceAll('-', ''), 'hex'));
  return [SID_PREFIX, ...[0, 4, 8, 12].map((offset) => bytes.readUInt32LE(offset))].join('-');
}

function guidOfSid(sid: string): string | null {
  const parts = sid.split('-').slice(-4).map(Number);
  if (parts.some((part) => part > 0xffffffff)) return null;
  const bytes = Buffer.alloc(16);
  parts.forEach((part, index) => bytes.writeUInt32LE(part, index * 4));
  const hex = inOtherByteOrder(bytes).toString('hex');
  return hex.replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
}

/** A GUID's first three groups are stored with their bytes reversed. */
function inOtherByteOrder(bytes: Buffer): Buffer {
  bytes.subarray(0, 4).swap32();
  bytes.subarray(4, 8).swap16();
  return bytes;
}
