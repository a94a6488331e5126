// What a key looks like inside XML, a property list, JSON or plain text.
const SECRET_WORD =
  '(?:pass(?:word|phrase|code)|passwordFormatString|secret|token|challenge|psk|keyMaterial|(?<![a-z])pin' +
  '|(?:api|access|auth|license|private|product|secret|shared)[ _.-]?key' +
  '|pfxCertBlob|o(?:n|ff)boarding(?:info|blob|blobbinary))';

const SECRET_NAME = new RegExp(`${SECRET_WORD}$`, 'i');
const NAME = `(?<name>[\\w .:-]{0,80}?${SECRET_WORD})`;
const GAP = '(?:\\s|<!--[^>]{0,500}>){0,200}';
const XML_TEXT = '(?<value>\\s{0,200}<!\\[CDATA\\[[^]{1,5000}?\\]\\]>|[^<]+)';
const QUOTED = `(?<quote>["'])(?<value>(?:(?!\\k<quote>)[^\\\\]|\\\\.){1,10000})`;
const JSON_TEXT = '"(?<value>(?:[^"\\\\]|\\\\.){1,10000})"';

const PATTERNS = [
  `<key>${NAME}</key>${GAP}<(?:string|data)>${XML_TEXT}`,
  `<${NAME}(?:\\s[^<>]{0,200})?(?<!/)>${XML_TEXT}(?=\\s*</)`,
  `&lt;${NAME}&gt;(?<value>[^<]{1,1000}?)&lt;/`,
  `\\b(?:name|id|key)=["']${NAME}["']\\s+value=${QUOTED}`,
  `\\s(?<name>\\w{0,40}?${SECRET_WORD})=${QUOTED}`,
  `"key"\\s*:\\s*"${NAME}"\\s*,\\s*"valueString"\\s*:\\s*${JSON_TEXT}`,
  `"valueString"\\s*:\\s*${JSON_TEXT}\\s*,\\s*"key"\\s*:\\s*"${NAME}"`,
  `"${NAME}"\\s*:\\s*${JSON_TEXT}`,
  '-----BEGIN [A-Z ]{0,20}(?<name>PRIVATE KEY)-----(?<value>[^-]+)',
  '\\b(?<name>P(?:rivate|reshared)Key) = (?<value>[^\\s<]+)',
].map((pattern) => new RegExp(pattern, 'dgi'));

/** A certificate with its private key has no name of its own. */
const PKCS12 = /<key>(?<name>PayloadContent)<\/key>\s*<data>(?<value>[^<]+)/dg;

const HINT = new RegExp(`${SECRET_WORD}|pkcs12`, 'i');

export interface KeyInText {
  name: string;
  start: number;
  value: string;
}

/** A switch such as `allowPassword` has a secret's name, but not its kind of value. */
export function isNamedSecret(name: string, value: string): boolean {
  return SECRET_NAME.test(name) && isWorthHiding(value);
}

/** In the order of the text, and never overlapping. */
export function keysIn(text: string): KeyInText[] {
  if (!HINT.test(text)) return [];
  const patterns = text.includes('com.apple.security.pkcs12') ? [...PATTERNS, PKCS12] : PATTERNS;
  const matches = patterns.flatMap((pattern) => [...text.matchAll(pattern)]);
  const keys = matches.map(({ groups: { name = '', value = '' } = {}, indices }) => ({
    name,
    value,
    start: indices?.groups?.value?.[0] ?? 0,
  }));
  let end = 0;
  return keys
    .filter(({ value }) => isWorthHiding(value))
    .sort((a, b) => a.start - b.start)
    .filter(({ start, value }) => {
      if (start < end) return false;
      end = start + value.length;
      return true;
    });
}

function isWorthHiding(value: string): boolean {
  return !/^"?(true|false|null|\d|\{\{\w+\}\}|<(en|dis)abled ?\/>|)"?$/i.test(value.trim());
}
