import { isObject, nameOf, textOf } from '../../intune';
import type { Fitted, JsonObject, Misfit, PolicyType, WriteAction } from '../../intune';
import { GraphFailure, isNotFound, orFailure } from '../failure';
import type { GraphClient } from '../graph-client';
import { pathTo } from '../paths';
import { withLocalPresentations } from './presentations';
import { settingsNotIn, withTemplateSpelling } from './template-ids';

const CATALOG_POLICIES = 'deviceManagement/configurationPolicies';
const CATALOG_TEMPLATES = 'deviceManagement/configurationPolicyTemplates';
const INTENT_TEMPLATES = 'deviceManagement/templates';

const SETTINGS_NAMED = 5;

/** The templates and definitions that a tenant's policies can be made from. Each is read once. */
export class TenantOffer {
  private readonly reads = new Map<string, Promise<JsonObject[] | GraphFailure>>();

  constructor(private readonly client: GraphClient) {}

  /** The payload in this tenant's terms. Throws if it cannot be written without a failed look-up. */
  async fit(type: PolicyType, payload: JsonObject, action: WriteAction): Promise<Fitted> {
    const { madeFrom } = type.write;
    if (madeFrom === 'admxDefinitions') return withLocalPresentations(this.client, payload);
    if (madeFrom === 'catalogTemplate') return this.fitToCatalogTemplate(payload, action);
    const id = madeFrom === 'intentTemplate' && action === 'create' && textOf(payload.templateId);
    return { payload, misfits: id ? await this.judgeIntentTemplate(id) : [] };
  }

  /** A migrated policy looks deleted, and creating it again would set everything twice. */
  async successorsOf(type: PolicyType, payload: JsonObject): Promise<Misfit[]> {
    if (!type.write.isLegacy) return [];
    const policies = await this.list(`${CATALOG_POLICIES}?$select=id,name`);
    const name = nameOf(type, payload);
    if (policies instanceof GraphFailure || !policies.some((it) => it.name === name)) return [];
    return [{ kind: 'migrated', message: 'The tenant has a settings catalog policy of its name.' }];
  }

  private async fitToCatalogTemplate(payload: JsonObject, action: WriteAction): Promise<Fitted> {
    const { templateReference } = payload;
    const id = isObject(templateReference) && textOf(templateReference.templateId);
    if (!id) return { payload, misfits: [] };
    // A policy that exists already shows that the tenant can hold it.
    const kind = action === 'create' ? 'refused' : 'doubtful';
    const template = await this.one(pathTo(CATALOG_TEMPLATES, id));
    if (template instanceof GraphFailure) {
      return { payload, misfits: [await this.judgeUnread(CATALOG_TEMPLATES, id, template, kind)] };
    }

    const subject = `Its template ${labelOf(template, id)}`;
    const state = textOf(template.lifecycleState) ?? 'active';
    const misfits: Misfit[] =
      state === 'active' ? [] : [{ kind: 'doubtful', message: `${subject} is ${state}.` }];
    const offered = await this.list(`${pathTo(CATALOG_TEMPLATES, id)}/settingTemplates?$top=1000`);
    if (offered instanceof GraphFailure) {
      return { payload, misfits: [...misfits, unread(id, offered)] };
    }
    const lacking = offered.length > 0 ? settingsNotIn(offered, payload) : [];
    if (lacking.length > 0) {
      const isListWhole = offered.length >= Number(template.settingTemplateCount ?? 0);
      const named = lacking.slice(0, SETTINGS_NAMED).join(', ');
      const more = lacking.length > SETTINGS_NAMED ? ' and others' : '';
      const message = `${subject} does not offer this tenant ${named}${more}.`;
      misfits.push({ kind: isListWhole ? kind : 'doubtful', message });
    }
    return { payload: withTemplateSpelling(payload, offered), misfits };
  }

  private async judgeIntentTemplate(id: string): Promise<Misfit[]> {
    const template = await this.one(pathTo(INTENT_TEMPLATES, id));
    if (template instanceof GraphFailure) {
      return [await this.judgeUnread(INTENT_TEMPLATES, id, template, 'refused')];
    }
    const message = `Its template ${labelOf(template, id)} is deprecated.`;
    return template.isDeprecated === true ? [{ kind: 'refused', message }] : [];
  }

  /** A 404 may be about the address, so a template counts as missing only if others are listed. */
  private async judgeUnread(
    collection: string,
    id: string,
    failure: GraphFailure,
    kind: Misfit['kind'],
  ): Promise<Misfit> {
    const listed = isNotFound(failure) ? await this.list(`${collection}?$select=id`) : [];
    const isMissing =
      Array.isArray(listed) && listed.length > 0 && listed.every((it) => it.id !== id);
    return isMissing ? { kind, message: `The tenant has no template ${id}.` } : unread(id, failure);
  }

  private async one(path: string): Promise<JsonObject | GraphFailure> {
    const found = await this.once(path, async () => [await this.client.get(path)]);
    return found instanceof GraphFailure ? found : (found[0] ?? {});
  }

  private list(path: string): Promise<JsonObject[] | GraphFailure> {
    return this.once(path, () => this.client.list(path));
  }

  private once(
    path: string,
    read: () => Promise<JsonObject[]>,
  ): Promise<JsonObject[] | GraphFailure> {
    const reading = this.reads.get(path) ?? orFailure(read());
    this.reads.set(path, reading);
    return reading;
  }
}

/** Without the request's id, so that two previews of the same restore are alike. */
function unread(id: string, { status }: GraphFailure): Misfit {
  const answer = status ? ` (HTTP ${status})` : '';
  return { kind: 'doubtful', message: `Its template ${id} could not be read${answer}.` };
}

function labelOf({ displayName, displayVersion }: JsonObject, id: string): string {
  const name = [displayName, displayVersion].flatMap((part) => textOf(part) ?? []).join(', ');
  return name ? `"${name}"` : id;
}
