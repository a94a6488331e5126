/** Leaves room within Windows' 260 characters for a path and other systems' 255 bytes for a name. */
const MAX_NAME_BYTES = 140;

const DEVICE_NAME = /^(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[\d¹²³]) *(\.|$)/i;

/** Readers take a file with such an ending for a part of another policy, or for the manifest. */
const RESERVED_ENDING = /_(settings|assignments)$|^TenantAtlas$/i;

/** A name, without its ending, that Windows, macOS and Linux all accept and show. */
export function safeFileName(name: string): string {
  const cleaned = name.normalize('NFC').replace(/[<>:"/\\|?*\p{Cc}\p{Cf}\p{Cs}]/gu, '_');
  const { read } = new TextEncoder().encodeInto(cleaned.trim(), new Uint8Array(MAX_NAME_BYTES));
  const short = cleaned
    .trim()
    .slice(0, read)
    .replace(/^\./, '_')
    .replace(/[. ]+$/, '');
  if (DEVICE_NAME.test(short)) return `_${short}`;
  return RESERVED_ENDING.test(short) ? `${short}_` : short || 'Unnamed';
}

/** Gives out paths that stay apart also where the file system ignores case. */
export class PathNamer {
  private readonly taken = new Set<string>();

  /** Without an ending. */
  claim(folder: string, name: string): string {
    const first = `${folder}/${safeFileName(name)}`;
    let path = first;
    for (let copy = 2; this.taken.has(folded(path)); copy++) path = `${first} (${copy})`;
    this.taken.add(folded(path));
    return path;
  }
}

function folded(path: string): string {
  return path.normalize('NFKD').toLowerCase().toUpperCase();
}
