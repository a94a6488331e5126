import { isWithheldSecret, MASK } from '../catalog/secret-slots';
import { mapText, type JsonValue } from '../json';
import { rewriteIds } from '../spelt-ids';
import { normalise } from './values';

/** What a reference is compared and shown as. */
export interface Spelling {
  name: string;
  /** Why it may stand for something else. */
  doubt: string | null;
}

/** Stands in a payload for a string that cannot be compared and shown as it is. */
type Mark = { reference: Spelling } | { secret: string; doubt: string | null };

export interface Leaf {
  /** May hold plain secrets, so it never leaves this folder. */
  compared: JsonValue;
  shown: JsonValue;
  secret: boolean;
  doubt: string | null;
  /** `compared` with every reference blank. Absent if more than a reference is in doubt. */
  outline?: JsonValue;
}

export const EMPTY_LEAF: Leaf = { compared: '', shown: '', secret: false, doubt: null };

export const WITHHELD_SECRET = 'Microsoft does not give out this secret.';

const MARK_PREFIX = '\u0000mark:';
const BLANK = '\u0001';
const LOSSY_STRING = /^@\{[^=]+=.*\}$|^System\.Object\[\]$/s;
const DIRECTORY_PLACEHOLDER = '%tenantid%';

/** Makes the leaves of one side of a comparison. */
export class Leaves {
  private readonly marks = new Map<string, Mark>();
  private readonly directory: RegExp;

  /** `embedded` spells the ids that no reference site declares, by GUID. */
  constructor(
    private readonly directoryId?: string | null,
    private readonly embedded: ReadonlyMap<string, Spelling> = new Map(),
  ) {
    const literal = directoryId ? `|${directoryId.replace(/\W/g, '\\$&')}` : '';
    this.directory = new RegExp(`%OrganizationId%|${DIRECTORY_PLACEHOLDER}${literal}`, 'gi');
  }

  markReference(reference: Spelling): string {
    return this.mark(reference.name, { reference });
  }

  markSecret(path: string, plain: string | null): string {
    const whyUnread = isWithheldSecret(path) ? WITHHELD_SECRET : 'The secret could not be read.';
    return this.mark(`\0${path}`, {
      secret: plain ?? MASK,
      doubt: plain === null ? whyUnread : null,
    });
  }

  of(raw: JsonValue | undefined, key?: string): Leaf | null {
    const value = normalise(raw, key);
    if (value === null) return null;
    const leaf: Leaf = { compared: null, shown: null, secret: false, doubt: null };
    let isOpaque = false;
    let hasReferences = false;
    const plain = mapText(value, (text) => {
      const mark = this.marks.get(text);
      if (mark && 'reference' in mark) return text;
      const doubt =
        mark?.doubt ?? (LOSSY_STRING.test(text) ? 'The export cut this value short.' : null);
      leaf.secret ||= mark !== undefined;
      leaf.doubt ??= doubt;
      isOpaque ||= doubt !== null;
      return this.inAnyDirectory(mark?.secret ?? text);
    });
    const named = this.spell(plain, ({ name, doubt }) => {
      hasReferences = true;
      leaf.doubt ??= doubt;
      return name;
    });
    // A set was put in order by its ids, which differ from tenant to tenant.
    leaf.compared = hasReferences ? normalise(named, key) : named;
    const masked = leaf.secret
      ? mapText(value, (text) => (this.isSecret(text) ? MASK : text))
      : value;
    leaf.shown = hasReferences
      ? normalise(
          this.spell(masked, ({ name }) => name),
          key,
        )
      : masked;
    if (!isOpaque)
      leaf.outline = hasReferences
        ? normalise(
            this.spell(plain, () => BLANK),
            key,
          )
        : named;
    return leaf;
  }

  /** `label` must tell the mark from others without giving a secret away, as sets sort by it. */
  private mark(label: string, mark: Mark): string {
    this.marks.set(MARK_PREFIX + label, mark);
    return MARK_PREFIX + label;
  }

  private isSecret(text: string): boolean {
    return 'secret' in (this.marks.get(text) ?? {});
  }

  private inAnyDirectory(text: string): string {
    const plain = text.replace(this.directory, DIRECTORY_PLACEHOLDER);
    if (!this.directoryId) return plain;
    return rewriteIds(plain, ({ id }) => (id === this.directoryId ? DIRECTORY_PLACEHOLDER : null));
  }

  private spell(value: JsonValue, as: (spelling: Spelling) => string): JsonValue {
    return mapText(value, (text) => {
      const mark = this.marks.get(text);
      if (mark && 'reference' in mark) return as(mark.reference);
      if (this.embedded.size === 0) return text;
      return rewriteIds(text, ({ id }) => {
        const spelling = this.embedded.get(id);
        return spelling ? as(spelling) : null;
      });
    });
  }
}
