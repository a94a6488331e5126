import { createHmac } from 'node:crypto';
import { SECOND } from '../../../platform/clock';
import type { AlertDestinationKind } from '../destinations/destination.entity';

/** An alert as a webhook receives it. Ids are global ones. */
export interface Message {
  type: string;
  timestamp: string;
  data: {
    id: string;
    workspaceId: string;
    tenantId: string | null;
    severity: string;
    title: string;
    details: string[];
    subjectCount: number;
    url: string;
  };
}

const LINK_LABEL = 'Open in TenantAtlas';
const SLACK_ESCAPES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;' };

export const BODY_FOR: Record<AlertDestinationKind, (message: Message) => object> = {
  WEBHOOK: (message) => message,
  TEAMS: teamsCard,
  SLACK: slackMessage,
};

/** The headers of Standard Webhooks. The id stays the same from one attempt to the next. */
export function signature(
  key: Buffer,
  id: string,
  body: string,
  now: Date,
): Record<string, string> {
  const timestamp = String(Math.floor(now.getTime() / SECOND));
  const digest = createHmac('sha256', key).update(`${id}.${timestamp}.${body}`).digest('base64');
  return { 'webhook-id': id, 'webhook-timestamp': timestamp, 'webhook-signature': `v1,${digest}` };
}

function linesOf({ severity, details, subjectCount }: Message['data']): string[] {
  const unlisted = subjectCount - details.length;
  const rest = unlisted > 0 ? [`And ${unlisted} more.`] : [];
  return [...details, ...rest, `Severity: ${severity.toLowerCase()}`];
}

/** A `TextRun`, unlike a `TextBlock`, is not read as Markdown. */
function teamsCard({ data }: Message): object {
  const paragraph = (text: string, weight = 'Default'): object => ({
    type: 'RichTextBlock',
    inlines: [{ type: 'TextRun', text, weight }],
  });
  const content = {
    type: 'AdaptiveCard',
    version: '1.4',
    body: [paragraph(data.title, 'Bolder'), ...linesOf(data).map((line) => paragraph(line))],
    actions: [{ type: 'Action.OpenUrl', title: LINK_LABEL, url: data.url }],
  };
  const contentType = 'application/vnd.microsoft.card.adaptive';
  return { type: 'message', attachments: [{ contentType, content }] };
}

/** Names go in `plain_text`, and escaped in the notification, so none can mention or link. */
function slackMessage({ data }: Message): object {
  const escaped = (text: string): string => text.replace(/[&<>]/g, (c) => SLACK_ESCAPES[c] ?? c);
  const plain = (text: string): object => ({
    type: 'section',
    text: { type: 'plain_text', text, emoji: false },
  });
  const link = { type: 'mrkdwn', text: `<${escaped(data.url)}|${LINK_LABEL}>` };
  return {
    text: escaped(data.title),
    mrkdwn: false,
    blocks: [...[data.title, ...linesOf(data)].map(plain), { type: 'section', text: link }],
  };
}
