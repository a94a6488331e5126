// The program of the reader's process. It holds one export at a time, and ends with its parent.
import { textsIn } from '../../intune';
import { EXPORT_LIMITS, ExportRefused, pastLimit } from '../limits';
import { contentsOf, type ExportedPolicy } from '../read-export';
import { knownNameKey } from '../reading/identity';
import { surveyExport, type Survey } from '../reading/survey';
import type { ExportFile } from '../sources/export-file';
import { filesAt, filesIn } from '../sources/open';
import type { Listing, Question, Questions, Reply } from './protocol';

class Session implements Questions {
  private content = Buffer.alloc(0);
  private receivedBytes = 0;
  private survey?: Survey;
  private policies: ExportedPolicy[] = [];
  private labelLength = 0;
  private readonly loaded = new Set<number>();

  expect(byteCount: number): void {
    this.content = Buffer.alloc(byteCount);
  }

  receive(part: Uint8Array): void {
    this.content.set(part, this.receivedBytes);
    this.receivedBytes += part.length;
  }

  async openReceived(name: string, modifiedAt: Date): Promise<Listing> {
    return this.open(await filesIn(this.content, name, modifiedAt));
  }

  async openPath(path: string): Promise<Listing> {
    return this.open(await filesAt(path));
  }

  async continueFrom(knownNames: Map<string, string>): Promise<void> {
    const { policies } = await contentsOf(this.survey as Survey, (type, identity) =>
      knownNames.get(knownNameKey(type, identity)),
    );
    this.policies = policies;
  }

  async load(position: number): Promise<string> {
    const policy = this.policies[position] as ExportedPolicy;
    const snapshot = await policy.load();
    const { externalId, subtype, evidence } = snapshot;
    if (!this.loaded.has(position))
      this.countLabels(textsIn([externalId, subtype, { ...evidence }]));
    this.loaded.add(position);
    // The survey cannot count these, since most come from other files.
    if (snapshot.references.length > EXPORT_LIMITS.policyValues) {
      throw pastLimit(`${policy.path} holds a policy of over 50,000 values.`);
    }
    const text = JSON.stringify(snapshot);
    if (Buffer.byteLength(text) > EXPORT_LIMITS.policyBytes) {
      throw pastLimit(`${policy.path} holds a policy of over 48 MB.`);
    }
    return text;
  }

  forget(): void {
    session = new Session();
  }

  private async open(files: ExportFile[]): Promise<Listing> {
    this.survey = await surveyExport(files.map(announced));
    const { policies, ...rest } = await contentsOf(this.survey);
    this.policies = policies;
    for (const { name, path } of policies) this.countLabels([name, path]);
    for (const note of [...rest.skipped, ...rest.unreadable])
      this.countLabels([note.path, note.reason]);
    return { ...rest, policies: policies.map(({ type, name, path }) => ({ type, name, path })) };
  }

  /** The parent keeps these for the whole export, so it is the sum that must be small. */
  private countLabels(labels: readonly string[]): void {
    for (const label of labels) this.labelLength += label.length;
    if (this.labelLength <= EXPORT_LIMITS.labelLength) return;
    throw pastLimit("The export's names, ids, paths and warnings are over 16 million characters.");
  }
}

let session = new Session();

function announced(file: ExportFile): ExportFile {
  return { ...file, read: () => send({ reading: file.path }).then(() => file.read()) };
}

function send(reply: Reply): Promise<void> {
  return new Promise((resolve) => process.send?.(reply, () => resolve()));
}

async function replyTo({ name, values }: Question): Promise<Reply> {
  try {
    return { answer: await (Reflect.apply(session[name].bind(session), null, values) as unknown) };
  } catch (error) {
    if (!(error instanceof ExportRefused)) return { fault: (error as Error).stack ?? '' };
    return { refusal: { reasonCode: error.reasonCode, message: error.message } };
  }
}

process.on('message', (question: Question) => void replyTo(question).then(send));
process.on('disconnect', () => process.exit());
// These reach a whole process group, while the parent may still want to finish its import.
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => undefined);
