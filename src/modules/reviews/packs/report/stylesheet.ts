import { markup, type Markup } from './markup';

/** `marking` is printed at the foot of every page, so that a loose sheet still carries it. */
export function stylesheet(marking: string): Markup {
  return markup`
:root { --ink: #17212f; --muted: #576373; --rule: #dde2e9; --wash: #f4f6f9; --navy: #132a47; }
.success { --tone: #17693f; --tint: #e3f4ea; }
.neutral { --tone: #4c596b; --tint: #eceff4; }
.info { --tone: #1f5a9e; --tint: #e4eefa; }
.warning { --tone: #8a5200; --tint: #fdf0d5; }
.danger { --tone: #ab2318; --tint: #fde7e4; }

* { box-sizing: border-box; margin: 0; padding: 0; print-color-adjust: exact; }
body {
  background: #e9edf2; color: var(--ink); overflow-wrap: anywhere;
  font: 14px/1.5 "Segoe UI", -apple-system, "Helvetica Neue", "Liberation Sans", sans-serif;
}
main { max-width: 860px; margin: 32px auto; background: #fff; box-shadow: 0 2px 16px #132a4722; }

header { padding: 48px 56px 32px; background: var(--navy); color: #fff; }
.eyebrow, header dt { color: #a9bfdc; font-size: 11px; letter-spacing: .08em; text-transform: uppercase; }
h1 { margin-top: 20px; font: 42px/1.15 Georgia, "Liberation Serif", serif; }
.subtitle { margin-top: 4px; color: #dbe5f3; font-size: 18px; }
header dl { display: flex; flex-wrap: wrap; gap: 12px 44px; margin-top: 28px; padding-top: 18px; border-top: 1px solid #39506f; }
.banner { padding: 14px 56px; border-bottom: 2px solid var(--tone); background: var(--tint); color: var(--tone); }
.banner b { display: block; font-size: 16px; letter-spacing: .08em; text-transform: uppercase; }

section { margin: 36px 56px 0; }
h2 {
  display: flex; align-items: center; justify-content: space-between; margin-bottom: 14px; padding-bottom: 6px;
  border-bottom: 2px solid var(--navy); color: var(--navy); font: 23px/1.3 Georgia, "Liberation Serif", serif;
}
.lead { margin-bottom: 18px; font-size: 15px; }
.prose { white-space: pre-line; }
.headline { font-size: 16px; font-weight: 600; }
.detail, .aside, small, footer { color: var(--muted); }
.aside, .caveat { margin-top: 10px; font-size: 13px; }
small { display: block; font-size: 12px; }
blockquote { margin-top: 16px; padding: 10px 16px; border-radius: 6px; background: #eef3fa; }
footer { margin-top: 44px; padding: 18px 56px; background: var(--wash); font-size: 12px; }

.badge {
  display: inline-block; padding: 1px 9px; border-radius: 10px; background: var(--tint); color: var(--tone);
  font: 600 11px/18px "Segoe UI", -apple-system, "Helvetica Neue", "Liberation Sans", sans-serif; white-space: nowrap;
}
.cards { display: grid; grid-template-columns: repeat(3, 1fr); gap: 12px; list-style: none; }
.cards li { padding: 12px 14px; border: 1px solid var(--rule); border-radius: 6px; }
.cards h3 { font-size: 14px; }
.cards h3 span { display: block; color: var(--tone); font-size: 12px; }
.cards h3 span::before { content: ""; display: inline-block; width: 8px; height: 8px; margin-right: 6px; border-radius: 4px; background: var(--tone); }
.cards p { margin: 8px 0 4px; color: var(--muted); font-size: 13px; line-height: 1.4; }
.figures { display: flex; flex-wrap: wrap; gap: 8px; margin-top: 16px; }
.figures div { display: flex; flex: 1 0 90px; flex-direction: column-reverse; justify-content: flex-end; padding: 10px 12px; border-radius: 6px; background: var(--wash); }
.figures dd { font-size: 22px; font-weight: 600; line-height: 1.25; }
.figures dt { color: var(--muted); font-size: 11px; }

figure { margin-top: 22px; }
figcaption, th { color: var(--muted); font-size: 11px; font-weight: 600; letter-spacing: .05em; text-transform: uppercase; }
svg { display: block; width: 100%; margin-top: 8px; }
text { fill: var(--muted); font-size: 12px; }
text.value { fill: var(--ink); font-weight: 600; }
line { stroke: var(--rule); }
rect.track { fill: var(--wash); }
rect.critical { fill: #8f1a12; }
rect.high { fill: #d6452f; }
rect.medium, rect.degraded { fill: #e8a22b; }
rect.low, rect.clean { fill: #3f72b0; }
rect.accepted { fill: #b4bdca; }

table { width: 100%; margin-top: 16px; border-collapse: collapse; font-size: 13px; }
th, td { padding: 7px 16px 7px 0; border-bottom: 1px solid var(--rule); text-align: left; vertical-align: top; }
th:last-child, td:last-child { padding-right: 0; }
td b { display: block; font-weight: 600; }
.number { text-align: right; font-variant-numeric: tabular-nums; }
.tight { width: 1%; white-space: nowrap; }

@media screen and (max-width: 640px) {
  main { margin: 0; }
  header, .banner, footer { padding-inline: 20px; }
  section { margin-inline: 20px; }
  .cards { grid-template-columns: 1fr 1fr; }
  table { display: block; overflow-x: auto; overflow-wrap: normal; }
}
@page {
  margin: 16mm 16mm 18mm;
  @bottom-left { content: "${marking}"; color: #576373; font: 600 8pt sans-serif; text-transform: uppercase; }
  @bottom-right { content: counter(page) " / " counter(pages); color: #576373; font: 8pt sans-serif; }
}
@media print {
  body { background: none; }
  main { max-width: none; margin: 0; box-shadow: none; }
  header, .banner { padding-inline: 32px; }
  section { margin: 24px 0 0; }
  footer { margin-top: 12px; padding: 0; background: none; font-size: 10px; break-before: avoid; }
  .opening, .cards, figure, tr, blockquote, footer { break-inside: avoid; }
  h2 { break-after: avoid; }
}
`;
}
