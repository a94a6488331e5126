import { isObject, objectsIn, type ChildCollection } from '../../intune';
import type { Draft } from '../tools/tool';

/** Notes what a live backup would hold and the export does not. */
export function checkCompleteness(draft: Draft): void {
  const { type, payload, gaps, doubts } = draft;
  for (const child of type.children) checkChild(draft, child);

  const expanded = /^\$expand=(\w+)/.exec(type.listQuery ?? '')?.[1];
  const lacks = (property: string): boolean => expanded === property && !payload[property];
  if (lacks('scheduledActionsForRule')) {
    doubts.push('The export leaves out its actions for noncompliance.');
  }
  // Any other group of apps is Microsoft's own list, which needs no backup.
  if (lacks('apps') && payload.appGroupType === 'selectedPublicApps') {
    gaps.push('The export leaves out the apps that it applies to.');
  }
}

function checkChild({ payload, gaps, doubts }: Draft, child: ChildCollection): void {
  const { property, countProperty, link } = child;
  if (link) return;
  const found = payload[property];
  const entries = isObject(found) ? [found] : found;
  if (entries === undefined || entries === null) return;
  if (!Array.isArray(entries) || !entries.every(isObject)) {
    gaps.push(`Its ${property} are not a list of objects.`);
    return;
  }
  payload[property] = entries;

  // An edited file has a stale count as often as a cut one does. More than stated loses nothing.
  const stated = countProperty && payload[countProperty];
  const held = objectsIn(entries).length;
  if (typeof stated !== 'number' || held >= stated) return;
  const shortfall = `The export holds ${held} of the ${stated} ${property} that it states.`;
  if (held === 0) gaps.push(shortfall);
  else doubts.push(`${shortfall} It was edited by hand or cut short.`);
}
