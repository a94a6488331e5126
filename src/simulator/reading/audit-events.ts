import { noRoute, textOf, type Answer } from '../protocol';
import type { Request } from '../request';
import { filteredPage } from './page';

/** In the order recorded, which need not be that of time, unless `$orderby` says otherwise. */
export function readAuditEvents(request: Request, parts: string[]): Answer {
  if (parts.length > 0) return noRoute(request.call);
  const events = [...request.tenant.auditEvents];
  const order = request.call.query.get('$orderby');
  if (order?.startsWith('activityDateTime')) {
    events.sort((a, b) => textOf(a.activityDateTime).localeCompare(textOf(b.activityDateTime)));
    if (order.endsWith(' desc')) events.reverse();
  }
  return filteredPage(request, events);
}
