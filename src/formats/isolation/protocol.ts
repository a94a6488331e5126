// What the reader's process is asked, and what it answers.
import type { ExportRefused } from '../limits';
import type { FileNote } from '../reading/survey';

export interface ListedPolicy {
  type: string;
  name: string;
  path: string;
}

export interface Listing {
  policies: ListedPolicy[];
  skipped: FileNote[];
  unreadable: FileNote[];
  /** The newest time among the files that hold policies, if they have any. */
  modifiedAt: Date | null;
}

export interface Questions {
  /** Makes room for content that `receive` then brings in parts. */
  expect(byteCount: number): void;
  receive(part: Uint8Array): void;
  openReceived(name: string, modifiedAt: Date): Promise<Listing>;
  openPath(path: string): Promise<Listing>;
  /** A tenant's policy names, by `knownNameKey`, so that clashing policies continue them. */
  continueFrom(knownNames: Map<string, string>): Promise<void>;
  /** The snapshot of the policy at this place in the listing, as JSON. */
  load(position: number): Promise<string>;
  forget(): void;
}

export interface Question {
  name: keyof Questions;
  values: unknown[];
}

export type Reply =
  | { answer: unknown }
  | { refusal: Pick<ExportRefused, 'reasonCode' | 'message'> }
  | { fault: string }
  /** No answer yet: the file that it has come to. */
  | { reading: string };
