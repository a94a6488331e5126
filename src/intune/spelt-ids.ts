// Finds object ids in any text, however they are spelt and encoded.
import { decodeText } from './encoded-text';

const SID_PREFIX = 'S-1-12-1';
const SHORTEST_ID = 16;

const guidWith = (hyphen: string): string =>
  `[\\da-f]{8}(?:${hyphen}[\\da-f]{4}){3}${hyphen}[\\da-f]{12}`;
const ANY_GUID = new RegExp(guidWith('-'), 'i');
const SPELT_ID = new RegExp(
  `${guidWith('(?:-|%2d)')}|(?<![\\da-z])[\\da-f]{32}(?![\\da-z])|${SID_PREFIX}(?:-\\d{1,10}){4}(?!\\d)`,
  'gi',
);

/** Such as PowerShell's `-EncodedCommand`. Less cannot hold an id, and `{44,}` overflows the stack. */
const BASE64_RUN = /[A-Za-z0-9+/]{44}[A-Za-z0-9+/]*(?:\r?\n[ \t]*[A-Za-z0-9+/]+)*={0,2}/g;
const LINE_BREAK = /(\r?\n[ \t]*)/;

export interface SpeltId {
  /** A GUID in lower case. */
  id: string;
  /** As the text has it. */
  spelling: string;
  /** Windows writes its own ids in braces, and one without hyphens may as well be a hash. */
  form: 'guid' | 'sid' | 'braced' | 'hex';
}

/** In lower case. Some of Intune's ids are a GUID with a prefix or a suffix. */
export function guidIn(id: string): string | null {
  return ANY_GUID.exec(id)?.[0].toLowerCase() ?? null;
}

/** Whether an export holds a name where an id belongs. Tags and contexts have small numbers. */
export function isName(id: string): boolean {
  return guidIn(id) === null && !/^c?\d+$/.test(id);
}

/** Replaces each GUID and Entra SID, in base64 too. Null leaves one as it is. */
export function rewriteIds(text: string, replace: (found: SpeltId) => string | null): string {
  if (text.length < SHORTEST_ID) return text;
  const inPlain = text.replace(SPELT_ID, (spelling, at: number) => {
    const found = parse(spelling, text[at - 1]);
    return (found && replace(found)) ?? spelling;
  });
  return inPlain.replace(BASE64_RUN, (run) => rewriteEncoded(run, replace));
}

/** Several lines are one wrapped text if they decode as one. Otherwise each stands alone. */
function rewriteEncoded(run: string, replace: (found: SpeltId) => string | null): string {
  const parts = run.split(LINE_BREAK);
  const [first = '', lineBreak = ''] = parts;
  const lines = parts.filter((_, at) => at % 2 === 0);
  const encoded = decodeText(lines.join(''));
  const isEven = lines.slice(0, -1).every(({ length }) => length === first.length);
  if (lines.length > 1 && (!isEven || !encoded || encoded.encoding === 'latin1')) {
    return parts.map((part, at) => (at % 2 === 0 ? rewriteEncoded(part, replace) : part)).join('');
  }
  const rewritten = encoded && rewriteIds(encoded.text, replace);
  if (!rewritten || rewritten === encoded.text) return run;
  const text = encoded.encode(rewritten);
  return lineBreak
    ? text.replace(new RegExp(`.{${first.length}}(?=[^=])`, 'g'), `$&${lineBreak}`)
    : text;
}

function parse(spelling: string, preceding: string | undefined): SpeltId | null {
  if (/^s/i.test(spelling)) {
    const id = guidOfSid(spelling);
    return id ? { id, spelling, form: 'sid' } : null;
  }
  const id = hyphenated(spelling.toLowerCase().replace(/-|%2d/g, ''));
  const form = spelling.length === 32 ? 'hex' : preceding === '{' ? 'braced' : 'guid';
  return { id, spelling, form };
}

function hyphenated(hex: string): string {
  return hex.replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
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
export function spellLike({ spelling, form }: SpeltId, guid: string): string {
  if (form === 'sid') return sidOf(guid);
  const [hyphen = ''] = /-|%2d/i.exec(spelling) ?? [];
  const isUpperCase = /[A-F]/.test(spelling.replaceAll(hyphen, ''));
  return (isUpperCase ? guid.toUpperCase() : guid).replaceAll('-', hyphen);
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
  return hyphenated(inOtherByteOrder(bytes).toString('hex'));
}

/** A GUID's first three groups are stored with their bytes reversed. */
function inOtherByteOrder(bytes: Buffer): Buffer {
  bytes.subarray(0, 4).swap32();
  bytes.subarray(4, 8).swap16();
  return bytes;
}
