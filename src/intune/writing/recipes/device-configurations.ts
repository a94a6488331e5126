import { CERTIFICATE_LINKS } from '../../catalog/certificate-links';
import { isKnownSecret, PROFILE_SECRETS } from '../../catalog/secret-slots';
import { objectsIn, omit, type JsonObject } from '../../json';
import { odataTypeOf } from '../../odata';
import { bindingTo, deletion, entriesOf, entryPath, post, reconcile, Stage } from '../recipe';
import type { WriteCall, WriteContext, WriteRecipe } from '../recipe';

const PROFILES = 'deviceManagement/deviceConfigurations';

export const deviceConfigurationRecipe: Partial<WriteRecipe> = {
  stage: (payload) => {
    const subtype = odataTypeOf(payload) ?? '';
    if (subtype.endsWith('TrustedRootCertificate')) return Stage.RootCertificates;
    return subtype.endsWith('CertificateProfile') ? Stage.Certificates : Stage.Policies;
  },
  readOnly: ['privacyAccessControls'],
  shape: (body, context) => withBindings(withoutUnknownKeys(withPlainOmaSettings(body)), context),
  followUps: (payload, context) => [
    ...setPrivacy(payload, context.live),
    ...relink(payload, context),
  ],
};

function setPrivacy({ privacyAccessControls }: JsonObject, live: JsonObject | null): WriteCall[] {
  if (!Array.isArray(privacyAccessControls)) return [];
  const controls = entriesOf(privacyAccessControls);
  if (controls.length === 0 && objectsIn(live?.privacyAccessControls).length === 0) return [];
  return [post('windowsPrivacyAccessControls', { windowsPrivacyAccessControls: controls })];
}

/** A PATCH carries no bindings, so the links of an existing profile are changed one by one. */
function relink(payload: JsonObject, context: WriteContext): WriteCall[] {
  const { live } = context;
  if (!live) return [];
  const known = CERTIFICATE_LINKS.filter(({ property }) => payload[property] !== undefined);
  return known.flatMap(({ property, link }): WriteCall[] => {
    const url = `microsoft.graph.${odataTypeOf(live) ?? ''}/${property}`;
    const path = `${url}/$ref`;
    const { added, removed } = reconcile(
      linksIn(payload, property),
      linksIn(live, property),
      ({ id }) => id,
    );
    const bodies = added.map((entry) => ({ '@odata.id': bindingTo(PROFILES, entry, context) }));
    if (link === 'many') {
      return [
        ...bodies.map((body) => ({ ...post(path, body), once: true })),
        ...removed.map((entry) => deletion(`${entryPath(url, entry)}/$ref`)),
      ];
    }
    const [body] = bodies;
    return body ? [{ method: 'PUT', path, body }] : removed.map(() => deletion(path));
  });
}

function linksIn(profile: JsonObject, property: string): JsonObject[] {
  return objectsIn([profile[property] ?? []].flat()).filter(({ id }) => id);
}

function withPlainOmaSettings(body: JsonObject): JsonObject {
  if (!Array.isArray(body.omaSettings)) return body;
  const omaSettings = objectsIn(body.omaSettings).map((setting) =>
    omit(setting, ['secretReferenceValueId', 'isEncrypted']),
  );
  return { ...body, omaSettings };
}

/** Sending null or a stand-in could wipe the key that the profile has now. */
function withoutUnknownKeys(body: JsonObject): JsonObject {
  return omit(
    body,
    PROFILE_SECRETS.filter((key) => !isKnownSecret(body[key])),
  );
}

function withBindings(body: JsonObject, context: WriteContext): JsonObject {
  const bound = omit(
    body,
    CERTIFICATE_LINKS.map(({ property }) => property),
  );
  if (context.live) return bound;
  for (const { property, link } of CERTIFICATE_LINKS) {
    const urls = linksIn(body, property).map((entry) => bindingTo(PROFILES, entry, context));
    if (urls.length > 0) bound[`${property}@odata.bind`] = link === 'many' ? urls : urls[0];
  }
  return bound;
}
