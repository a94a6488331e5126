import { CERTIFICATE_LINKS } from '../../catalog/certificate-links';
import { isPlaceholder, NETWORK_KEYS } from '../../catalog/secret-slots';
import { objectsIn, omit, textOf, type JsonObject } from '../../json';
import { odataLiteral, odataTypeOf } from '../../odata';
import { entriesOf, post, Stage, type WriteContext, type WriteRecipe } from '../recipe';

export const deviceConfigurationRecipe: Partial<WriteRecipe> = {
  stage: (payload) => {
    const subtype = odataTypeOf(payload) ?? '';
    if (subtype.endsWith('TrustedRootCertificate')) return Stage.RootCertificates;
    return subtype.endsWith('CertificateProfile') ? Stage.Certificates : Stage.Policies;
  },
  readOnly: ['privacyAccessControls'],
  shape: (body, context) => withBindings(withoutUnknownKeys(withPlainOmaSettings(body)), context),
  followUps: ({ privacyAccessControls }, { live }) => {
    const controls = entriesOf(privacyAccessControls);
    const mustClear =
      Array.isArray(privacyAccessControls) && objectsIn(live?.privacyAccessControls).length > 0;
    if (controls.length === 0 && !mustClear) return [];
    return [post('windowsPrivacyAccessControls', { windowsPrivacyAccessControls: controls })];
  },
};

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
    const urls = objectsIn([body[property] ?? []].flat())
      .flatMap(({ id }) => textOf(id) ?? [])
      .map((id) => context.urlOf(`deviceManagement/deviceConfigurations(${odataLiteral(id)})`));
    if (urls.length > 0) bound[`${property}@odata.bind`] = link === 'many' ? urls : urls[0];
  }
  return bound;
}
