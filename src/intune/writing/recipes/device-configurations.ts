import { CERTIFICATE_LINKS } from '../../catalog/certificate-links';
import { isPlaceholder, NETWORK_KEYS } from '../../catalog/secret-slots';
import { objectsIn, omit, textOf, type JsonObject } from '../../json';
import { odataLiteral, odataTypeOf } from '../../odata';
import { deletion, entriesOf, entryPath, post, reconcile, Stage } from '../recipe';
import type { WriteCall, WriteContext, WriteRecipe } from '../recipe';

export const deviceConfigurationRecipe: Partial<WriteRecipe> = {
  stage: (payload) => {
    const subtype = odataTypeOf(payload) ?? '';
    if (subtype.endsWith('TrustedRootCertificate')) return Stage.RootCertificates;
    return subtype.endsWith('CertificateProfile') ? Stage.Certificates : Stage.Policies;
  },
  readOnly: ['privacyAccessControls'],
  shape: (body, context) => withBindings(withoutUnknownKeys(withPlainOmaSettings(body)), context),
  followUps: (payload, { live }) => [...setPrivacy(payload, live), ...unlink(payload, live ?? {})],
};

function setPrivacy({ privacyAccessControls }: JsonObject, live: JsonObject | null): WriteCall[] {
  if (!Array.isArray(privacyAccessControls)) return [];
  const controls = entriesOf(privacyAccessControls);
  if (controls.length === 0 && objectsIn(live?.privacyAccessControls).length === 0) return [];
  return [post('windowsPrivacyAccessControls', { windowsPrivacyAccessControls: controls })];
}

/** A binding replaces or adds a link, but never takes one away. */
function unlink(payload: JsonObject, live: JsonObject): WriteCall[] {
  const known = CERTIFICATE_LINKS.filter(({ property }) => payload[property] !== undefined);
  return known.flatMap(({ property, link }) => {
    const wanted = linksIn(payload, property);
    if (link === 'one' && wanted.length > 0) return [];
    const url = `microsoft.graph.${odataTypeOf(live) ?? ''}/${property}`;
    return reconcile(wanted, linksIn(live, property), ({ id }) => id).removed.map((entry) =>
      deletion(`${link === 'one' ? url : entryPath(url, entry)}/$ref`),
    );
  });
}

function linksIn(profile: JsonObject, property: string): JsonObject[] {
  return objectsIn([profile[property] ?? []].flat());
}

function withPlainOmaSettings(body: JsonObject): JsonObject {
  if (!Array.isArray(body.omaSettings)) return body;
  const omaSettings = objectsIn(body.omaSettings).map((setting) =>
    omit(setting, ['secretReferenceValueId', 'isEncrypted']),
  );
  return { ...body, omaSettings };
}

/** Sending null or a stand-in could wipe the key that the network has now. */
function withoutUnknownKeys(body: JsonObject): JsonObject {
  return omit(
    body,
    NETWORK_KEYS.filter((key) => !textOf(body[key]) || isPlaceholder(body[key])),
  );
}

function withBindings(body: JsonObject, context: WriteContext): JsonObject {
  const bound = omit(
    body,
    CERTIFICATE_LINKS.map(({ property }) => property),
  );
  for (const { property, link } of CERTIFICATE_LINKS) {
    const urls = linksIn(body, property)
      .flatMap(({ id }) => textOf(id) ?? [])
      .map((id) => context.urlOf(`deviceManagement/deviceConfigurations(${odataLiteral(id)})`));
    if (urls.length > 0) bound[`${property}@odata.bind`] = link === 'many' ? urls : urls[0];
  }
  return bound;
}
