import { objectsIn, omit, type JsonObject } from '../../json';
import { deletion, entriesOf, entryPath, post, reconcile, Stage } from '../recipe';
import type { WriteCall, WriteRecipe } from '../recipe';

const MESSAGES = 'localizedNotificationMessages';

export function isBuiltInTemplate({ displayName }: JsonObject): boolean {
  return displayName === 'EnrollmentNotificationInternalMEO';
}

export const notificationRecipe: Partial<WriteRecipe> = {
  stage: () => Stage.Definitions,
  // The default locale follows from whichever message is marked as the default.
  readOnly: ['defaultLocale', MESSAGES],
  followUps: (payload, context) => {
    const { added, kept, removed } = reconcile(
      entriesOf(payload[MESSAGES]),
      objectsIn(context.live?.[MESSAGES]),
      (message) => message.locale,
    );
    return [
      ...added.map((message) => ({ ...post(MESSAGES, message), once: true })),
      ...kept.map(({ wanted, live }): WriteCall => ({
        method: 'PATCH',
        path: entryPath(MESSAGES, live),
        // The default can only be given to another message, never taken away.
        body: omit(wanted, wanted.isDefault === true ? ['locale'] : ['locale', 'isDefault']),
      })),
      ...removed.map((live) => deletion(entryPath(MESSAGES, live))),
    ];
  },
  manualReason: (template) =>
    isBuiltInTemplate(template) ? 'Intune maintains this template.' : null,
};
