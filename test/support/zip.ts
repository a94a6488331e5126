import { buffer } from 'node:stream/consumers';
import { ZipFile } from 'yazl';

/** Objects are written as JSON; text and bytes as they are. */
export function zipOf(files: Record<string, Buffer | string | object>, mtime = new Date()) {
  const zip = new ZipFile();
  for (const [path, content] of Object.entries(files)) {
    const isRaw = Buffer.isBuffer(content) || typeof content === 'string';
    zip.addBuffer(Buffer.from(isRaw ? content : JSON.stringify(content)), path, { mtime });
  }
  zip.end();
  return buffer(zip.outputStream);
}

/** As Windows PowerShell writes JSON. */
export function utf16(value: object) {
  return Buffer.from(`\uFEFF${JSON.stringify(value, null, 4).replaceAll('\n', '\r\n')}`, 'utf16le');
}
