import { objectOf, textOf, type GraphObject } from '../../protocol';
import type { DirectoryList } from '../../directory';
import { demand } from '../refusal';
import type { Change } from '../rules';

const GUID = /^[\da-f-]{36}$/i;

function textsIn(holder: unknown, ...properties: string[]): string[] {
  return properties.flatMap((property) => objectOf(holder)[property] ?? []).map(textOf);
}

function lacksAll(holder: GraphObject, ...properties: string[]): boolean {
  return textsIn(holder, ...properties).length === 0;
}

/** A Conditional Access policy may name only the apps, terms and contexts that the tenant has. */
export const checkNamedObjects: Change = (draft, body, { directory }) => {
  const { applications, clientApplications } = objectOf(body.conditions);
  for (const appId of textsIn(applications, 'includeApplications', 'excludeApplications')) {
    const exists = !GUID.test(appId) || directory.servicePrincipalOf(appId);
    demand(exists, `1034: Policy contains invalid applications: ${appId}.`);
  }
  const principals = textsIn(
    clientApplications,
    'includeServicePrincipals',
    'excludeServicePrincipals',
  );
  const named: [DirectoryList, string[]][] = [
    ['servicePrincipals', principals.filter((id) => GUID.test(id))],
    ['termsOfUse', textsIn(body.grantControls, 'termsOfUse')],
    [
      'authenticationContexts',
      textsIn(applications, 'includeAuthenticationContextClassReferences'),
    ],
  ];
  for (const [list, ids] of named) {
    for (const id of ids)
      demand(directory.entries(list).has(id), `None of the ${list} has the id ${id}.`);
  }

  const { users } = objectOf(draft.conditions);
  const namesNobody =
    Array.isArray(objectOf(users).includeUsers) &&
    lacksAll(
      objectOf(users),
      'includeUsers',
      'includeGroups',
      'includeRoles',
      'includeGuestsOrExternalUsers',
    );
  demand(!namesNobody, "The 'users' condition must include someone, or 'None'.");
};
