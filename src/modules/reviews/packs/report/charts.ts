import { SEVERITIES } from '../../../findings';
import type { BackupRow, EvidenceTables } from '../../evidence/evidence-tables';
import { formatTime, inWords } from './elements';
import { markup, type Content, type Markup } from './markup';

const WIDTH = 720;

const SEVERITY_CHART = { rowHeight: 28, barHeight: 16, left: 70, right: 150 };

/** One bar for each severity: open findings, then accepted risks. */
export function severityChart({ findings, acceptedRisks }: EvidenceTables): Markup {
  const { rowHeight, barHeight, left, right } = SEVERITY_CHART;
  const tallies = SEVERITIES.toReversed().map((severity) => ({
    severity,
    open: findings.filter((row) => row.severity === severity).length,
    accepted: acceptedRisks.filter((row) => row.severity === severity).length,
  }));
  const span = WIDTH - left - right;
  const unit = span / Math.max(4, ...tallies.map(({ open, accepted }) => open + accepted));
  const rows = tallies.map(({ severity, open, accepted }, index) => {
    const bar = (kind: string, from: number, count: number): Content =>
      count > 0 &&
      markup`<rect class="${kind}" x="${left + from * unit}" width="${count * unit}" height="${barHeight}" rx="2"/>`;
    return markup`<g transform="translate(0 ${index * rowHeight + 4})">
      <text y="12">${inWords(severity)}</text>
      <rect class="track" x="${left}" width="${span}" height="${barHeight}" rx="2"/>
      ${bar(severity.toLowerCase(), 0, open)}${bar('accepted', open, accepted)}
      <text class="value" x="${left + span + 12}" y="12">${open} open${accepted > 0 && `, ${accepted} accepted`}</text>
    </g>`;
  });
  return chart('Findings by severity', tallies.length * rowHeight, rows);
}

const BACKUP_CHART = { height: 120, top: 16, bottom: 20, widestSlot: 72, labelWidth: 48 };

/** One column for each backup, oldest first, as tall as its number of policies. */
export function backupChart(newestFirst: readonly BackupRow[]): Content {
  if (newestFirst.length < 2) return null;
  const { height, top, bottom, widestSlot, labelWidth } = BACKUP_CHART;
  const floor = height - bottom;
  const slot = Math.min(widestSlot, (WIDTH - labelWidth / 2) / newestFirst.length);
  const labelEvery = Math.ceil(labelWidth / slot);
  const most = Math.max(1, ...newestFirst.map((row) => row.policyCount));
  const columns = newestFirst.map(({ policyCount, isDegraded, completedAt }, age) => {
    const tall = Math.max(2, Math.round((policyCount / most) * (floor - top)));
    const middle = Math.round((newestFirst.length - age - 0.5) * slot);
    const labels = markup`
      <text class="value" y="${floor - tall - 4}">${policyCount}</text>
      <text y="${height - 4}">${formatTime(completedAt, 'd LLL')}</text>`;
    return markup`<g transform="translate(${middle} 0)" text-anchor="middle">
      <rect class="${isDegraded ? 'degraded' : 'clean'}" x="${-slot * 0.35}" y="${floor - tall}" width="${slot * 0.7}" height="${tall}" rx="2"/>
      ${age % labelEvery === 0 && labels}
    </g>`;
  });
  const axis = markup`<line x2="${WIDTH}" y1="${floor}" y2="${floor}"/>`;
  const caption = newestFirst.some((row) => row.isDegraded)
    ? 'Policies in each backup (amber: degraded)'
    : 'Policies in each backup';
  return chart(caption, height, [axis, columns]);
}

function chart(caption: string, height: number, drawing: Content): Markup {
  return markup`<figure><figcaption>${caption}</figcaption>
    <svg viewBox="0 0 ${WIDTH} ${height}" role="group" aria-label="${caption}">${drawing}</svg>
  </figure>`;
}
