import { CSSStyleSheet } from '../../../platform';
import { element } from './dom';

/**
 * The `:host` rules need `!important` to outrank the page's. Sizes are in pixels, since the page
 * controls the rem.
 */
const RULES = `
:host { all: initial !important; }
:host::before, :host::after { content: none !important; }
* { box-sizing: border-box; }
[hidden] { display: none !important; }

.root {
  --paper: #fff; --shade: #f3f5f7; --rule: #dde2e7; --ink: #1c252e; --soft: #566370; --accent: #1f63c6;
  --green: #16703c; --blue: #1f63c6; --amber: #8a5700; --red: #b3261e; --violet: #6b43b8;
  position: fixed; z-index: 2147483647; right: 12px; bottom: 12px; direction: ltr;
  color: var(--ink); color-scheme: light; font: 13px/1.45 system-ui, sans-serif;
}
@media (prefers-color-scheme: dark) {
  .root {
    --paper: #1a2027; --shade: #232b34; --rule: #36414d; --ink: #e6ebf0; --soft: #a0adba; --accent: #84b6ff;
    --green: #6fd397; --blue: #84b6ff; --amber: #ecbb62; --red: #ff958c; --violet: #c0a4fa;
    color-scheme: dark;
  }
}
@media print { .root { display: none; } }

button, input { font: inherit; color: inherit; }
button, input[type=search] { min-height: 28px; padding: 3px 10px; border: 1px solid var(--rule); border-radius: 6px; background: var(--paper); }
button { cursor: pointer; white-space: nowrap; }
button:hover, summary:hover { background: var(--shade); }
:focus-visible { outline: 2px solid var(--accent); outline-offset: -2px; }
code, pre { font: 12px/1.5 ui-monospace, Menlo, Consolas, monospace; }
pre { margin: 0; max-height: 220px; overflow: auto; white-space: pre-wrap; overflow-wrap: anywhere; }
h2, h3 { margin: 0; font-size: 13px; font-weight: 600; }
h3 { padding: 12px 14px 6px; }
del, ins { text-decoration: none; font-weight: 700; }
del { color: var(--red); }
ins { color: var(--green); }

.opener { position: absolute; right: 0; bottom: 0; padding: 5px 14px; border-radius: 16px; font-weight: 600; box-shadow: 0 2px 8px #0003; }
.panel {
  display: flex; flex-direction: column; overflow: hidden;
  width: min(620px, 100vw - 24px); height: min(600px, 100vh - 24px);
  border: 1px solid var(--rule); border-radius: 12px; background: var(--paper); box-shadow: 0 8px 32px #0004;
}
header { display: flex; gap: 8px; align-items: center; padding: 10px 14px 4px; }
h2 { margin-right: auto; font-size: 15px; }
[role=tablist] { display: flex; padding: 0 6px; border-bottom: 1px solid var(--rule); }
[role=tab] { padding: 7px 8px; border: 0; border-bottom: 2px solid transparent; border-radius: 0; color: var(--soft); }
[role=tab][aria-selected=true] { border-color: var(--accent); color: var(--ink); }
[role=tabpanel] { flex: 1; overflow: auto; overscroll-behavior: contain; }

.note { margin: 0; padding: 8px 14px; color: var(--soft); }
.tools { display: flex; flex-wrap: wrap; gap: 8px; align-items: center; padding: 10px 14px 4px; }
.tools h3 { margin-right: auto; padding: 0; }
.tools .note, .more .note, .more .tools { padding: 0 0 6px; }
.tools input[type=search] { flex: 1 1 180px; min-width: 0; }
.switch { display: flex; gap: 4px; align-items: center; white-space: nowrap; }
.switch input { accent-color: var(--accent); }
.wide { display: block; margin: 10px auto; }
.code { max-height: none; white-space: pre; margin: 6px 14px 14px; padding: 10px 12px; border-radius: 8px; background: var(--shade); }

.list { margin: 0; padding: 0; list-style: none; }
.list > li { border-top: 1px solid var(--rule); }
summary, .line { display: flex; gap: 10px; align-items: center; padding: 6px 14px; }
summary { cursor: pointer; list-style: none; }
summary::-webkit-details-marker { display: none; }
.name { display: grid; flex: 1; min-width: 0; }
.name code { overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
.name.whole { overflow-wrap: anywhere; }
small { color: var(--soft); font-size: 12px; overflow-wrap: anywhere; }
.figure { flex: 0 0 54px; color: var(--soft); text-align: right; white-space: nowrap; font-variant-numeric: tabular-nums; }
.measure { display: flex; gap: 10px; align-items: center; padding: 0 14px 6px 114px; color: var(--soft); }
.measure > :first-child { flex: 0 0 120px; }
.measure .bar { flex: 1; }
.more { padding: 10px 14px; background: var(--shade); }
dl { display: grid; grid-template-columns: 76px minmax(0, 1fr); gap: 4px 10px; margin: 0 0 4px; }
dt { color: var(--soft); }
dd { margin: 0; overflow-wrap: anywhere; }

.badge { flex: 0 0 90px; font-size: 12px; font-weight: 600; white-space: nowrap; }
.badge::before { content: ''; display: inline-block; width: 7px; height: 7px; margin-right: 6px; border-radius: 50%; background: currentColor; }
header .badge { flex: none; }
.bar { flex: 0 0 110px; height: 6px; border-radius: 3px; background: var(--shade); }
.bar span { display: block; width: calc(100% * var(--size) / var(--full)); min-width: 3px; max-width: 100%; height: 100%; border-radius: 3px; background: currentColor; }
[data-kind] { color: var(--soft); }
[data-kind$=hit], [data-kind=fresh], [data-kind=revalidated] { color: var(--green); }
[data-kind=miss], [data-kind=shared] { color: var(--blue); }
[data-kind=stale] { color: var(--amber); }
[data-kind=failed], [data-kind=wrong] { color: var(--red); }
[data-kind=write] { color: var(--violet); }

@media (min-width: 700px) { .stop { display: none; } }
@media (max-width: 480px) {
  .root { right: 6px; bottom: 6px; }
  .panel { width: calc(100vw - 12px); }
  summary, .line { flex-wrap: wrap; gap: 2px 10px; justify-content: space-between; }
  .name { flex-basis: 100%; order: 1; }
  .bar { flex: 1; }
  .measure { padding-left: 14px; }
}`;

export function addStyles(root: ShadowRoot): void {
  try {
    // A Content Security Policy allows a constructed sheet where it forbids a style element.
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(RULES);
    root.adoptedStyleSheets = [sheet];
  } catch {
    // Support: Safari before 16.4, which cannot construct a sheet.
    root.append(element('style', {}, RULES));
  }
}
