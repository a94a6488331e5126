// What a Conditional Access policy points at.
import { isObject, type JsonObject } from '../json';
import {
  APPLICATION,
  AUTHENTICATION_CONTEXT,
  GROUP,
  SERVICE_PRINCIPAL,
  TERMS_OF_USE,
  USER,
} from './directory-kinds';
import { idsAt, keepsAll, type ReferenceSite } from './reference-sites';

const narrowing = { narrowing: true };
const essential = { essential: true };
const guidsOnly = { guidsOnly: true };

/** Graph refuses a condition that includes nothing, so one that loses all it had says `None`. */
function includes(condition: string, noneIn: string, ...sites: ReferenceSite[]): ReferenceSite {
  return ({ conditions }, replace) => {
    const holder = isObject(conditions) ? conditions[condition] : null;
    if (!isObject(holder) || keepsAll(holder, sites, replace)) return;
    if (includesNothing(holder)) holder[noneIn] = ['None'];
  };
}

function includesNothing(condition: JsonObject): boolean {
  return Object.entries(condition).every(
    ([key, value]) =>
      !key.startsWith('include') || key.includes('@') || [value ?? []].flat().length === 0,
  );
}

/** Without its only control, a policy would ask for nothing. */
const termsOfUse: ReferenceSite = ({ grantControls: controls }, replace) => {
  if (!isObject(controls)) return;
  const others = [
    controls.builtInControls,
    controls.customAuthenticationFactors,
    controls.authenticationStrength,
  ];
  const isOnlyControl = others.flatMap((control) => control ?? []).length === 0;
  idsAt('termsOfUse', TERMS_OF_USE, isOnlyControl ? { essential: 'alone' } : {})(controls, replace);
};

export const ACCESS_REFERENCES: readonly ReferenceSite[] = [
  includes('users', 'includeUsers', idsAt('includeUsers', USER), idsAt('includeGroups', GROUP)),
  idsAt('conditions.users.excludeUsers', USER, narrowing),
  idsAt('conditions.users.excludeGroups', GROUP, narrowing),
  includes(
    'applications',
    'includeApplications',
    idsAt('includeApplications', APPLICATION, guidsOnly),
    idsAt('includeAuthenticationContextClassReferences', AUTHENTICATION_CONTEXT),
  ),
  idsAt('conditions.applications.excludeApplications', APPLICATION, { ...guidsOnly, ...narrowing }),
  ...['ServicePrincipals', 'AgentIdServicePrincipals'].flatMap((list) => [
    idsAt(`conditions.clientApplications.include${list}`, SERVICE_PRINCIPAL, {
      ...guidsOnly,
      essential: 'alone',
    }),
    idsAt(`conditions.clientApplications.exclude${list}`, SERVICE_PRINCIPAL, {
      ...guidsOnly,
      ...narrowing,
    }),
  ]),
  idsAt('conditions.locations.includeLocations', 'namedLocations', essential),
  idsAt('conditions.locations.excludeLocations', 'namedLocations', narrowing),
  idsAt('grantControls.authenticationStrength.id', 'authenticationStrengthPolicies', essential),
  termsOfUse,
];
