import { MAX_NESTING } from '../intune';

const MEGABYTE = 1024 * 1024;

export const EXPORT_LIMITS = {
  uploadBytes: 200 * MEGABYTE,
  unpackedBytes: 1024 * MEGABYTE,
  fileBytes: 32 * MEGABYTE,
  files: 50_000,
  nesting: MAX_NESTING,
  fileValues: 1_000_000,
  policies: 50_000,
  // A policy is stored and compared in one piece, on the API's thread.
  policyValues: 50_000,
  policyBytes: 48 * MEGABYTE,
  labelLength: 16_000_000,
  readerMegabytes: 512,
  /** For one file. Under the minute that an import's transaction may be idle. */
  readerSeconds: 45,
} as const;

/** The export as a whole cannot be imported. */
export class ExportRefused extends Error {
  constructor(
    readonly reasonCode: 'import_unreadable' | 'import_limit_exceeded',
    message: string,
  ) {
    super(message);
  }
}

/** One file cannot be read. The message never quotes the file, which may hold secrets. */
export class FileUnreadable extends Error {}

/** One file is past a limit. The message continues the file's name. */
export class FilePastLimit extends Error {}

export function tooManyFiles(): ExportRefused {
  return pastLimit('The export has over 50,000 files.');
}

export function pastLimit(message: string): ExportRefused {
  return new ExportRefused('import_limit_exceeded', message);
}

/** Checks sizes as files are listed, before any of them is read. */
export class SizeBudget {
  private files = 0;
  private bytes = 0;

  spend(size: number): void {
    if (++this.files > EXPORT_LIMITS.files) throw tooManyFiles();
    this.bytes += size;
    if (this.bytes > EXPORT_LIMITS.unpackedBytes)
      throw pastLimit('The export is over 1 GB unpacked.');
  }
}
