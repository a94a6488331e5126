import { DateTime } from 'luxon';
import type { Tone } from '../../../core';
import { markup, type Content, type Markup } from './markup';

export interface Column<Row> {
  heading: string;
  cell: (row: Row) => Content;
  kind?: 'number' | 'tight';
}

/** Rows beyond `limit` are counted, never dropped in silence. */
export function table<Row>(rows: readonly Row[], columns: Column<Row>[], limit = 200): Content {
  if (rows.length === 0) return null;
  const head = columns.map(
    ({ heading, kind = '' }) => markup`<th scope="col" class="${kind}">${heading}</th>`,
  );
  const body = rows.slice(0, limit).map((row) => {
    const cells = columns.map(
      ({ cell, kind = '' }) => markup`<td class="${kind}">${cell(row)}</td>`,
    );
    return markup`<tr>${cells}</tr>\n`;
  });
  const rest = rows.length - limit;
  return [
    markup`<table><thead><tr>${head}</tr></thead><tbody>${body}</tbody></table>`,
    rest > 0 && markup`<p class="aside">${rest} more in the tables that come with this report.</p>`,
  ];
}

export function badge(label: string, tone: Tone): Markup {
  return markup`<span class="badge ${tone.toLowerCase()}">${label}</span>`;
}

/** `IN_PROGRESS` as "In progress". */
export function inWords(value: string): string {
  return value.charAt(0) + value.slice(1).toLowerCase().replaceAll('_', ' ');
}

export function formatTime(time: string, format: string): string {
  return DateTime.fromISO(time, { zone: 'utc', locale: 'en' }).toFormat(format);
}

export function day(time: string): string {
  return formatTime(time, 'd LLL yyyy');
}

export function moment(time: string): string {
  return formatTime(time, 'd LLL yyyy, HH:mm');
}
