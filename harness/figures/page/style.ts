export const STYLE = `
:root { color-scheme: light dark; --page: #fff; --card: #f6f7f8; --text: #1c1c1c; --quiet: #555; --line: #e0e2e5; --link: #005a8e; }
@media (prefers-color-scheme: dark) {
  :root { --page: #15181c; --card: #1f2329; --text: #e6e8ea; --quiet: #a6adb5; --line: #343a42; --link: #7cc0ee; }
}
[hidden] { display: none !important; }
body { margin: 0; color: var(--text); background: var(--page); font: 16px/1.5 system-ui, sans-serif; }
main { max-width: 62rem; margin: 0 auto; padding: 1.5rem 1rem 4rem; overflow-wrap: break-word; }
h1, h2, h3 { line-height: 1.25; }
h2 { margin-top: 2.5rem; }
p, li, figcaption { max-width: 48rem; }
a { color: var(--link); }
img { max-width: 100%; }
pre { background: var(--card); padding: 0.6rem 0.8rem; overflow-x: auto; font-size: 0.85rem; }
code { font-size: 0.9em; }
summary { cursor: pointer; color: var(--quiet); }
details { margin: 0.6rem 0; }
.scroll { overflow-x: auto; margin: 1rem 0; }
table { border-collapse: collapse; font-size: 0.9rem; }
th, td { padding: 0.3rem 0.6rem; text-align: left; vertical-align: top; border-bottom: 1px solid var(--line); }
th { border-bottom: 1.5px solid var(--quiet); }
.number { text-align: right; font-variant-numeric: tabular-nums; }
.quiet, figcaption { color: var(--quiet); font-size: 0.9rem; }
figure { margin: 1.5rem 0; }
figure svg { max-width: 100%; min-width: min(var(--width), 30rem); height: auto; }
.chosen { fill: none; stroke: #000; stroke-width: 1.5; }
.commands { font-size: 0.9rem; }
.commands p { margin: 0.5rem 0 0; }
.commands pre { margin: 0.2rem 0; white-space: pre-wrap; overflow-wrap: anywhere; user-select: all; }
tr:target { background: var(--card); }
.target { fill: transparent; }
.badge { border-radius: 0.25rem; padding: 0.05rem 0.45rem; font-size: 0.85rem; white-space: nowrap; background: #8883; }
.holds { background: #009e7333; }
.differs { background: #d55e0040; }
.inconclusive { background: #56b4e940; }
.failed { background: #a32000; color: #fff; }
.reduced { border: 1px dashed #c27a1e; background: #e69f001a; }
.notice { border-left: 4px solid #e69f00; background: #e69f001a; padding: 0.5rem 0.8rem; }
.claims { width: 100%; }
#tooltip { position: fixed; pointer-events: none; white-space: pre-line; max-width: min(24rem, 90vw); padding: 0.35rem 0.55rem;
  background: var(--page); border: 1px solid #999; border-radius: 0.25rem; box-shadow: 0 2px 6px #0003; font-size: 0.8rem; }
@media (max-width: 40rem) {
  .claims thead { display: none; }
  .claims, .claims tbody, .claims tr, .claims td { display: block; }
  .claims tr { border-bottom: 1px solid var(--line); padding: 0.5rem 0; }
  .claims td { border: 0; padding: 0.1rem 0; }
  .claims td:empty { display: none; }
  .claims td[data-name]::before { content: attr(data-name) ": "; color: var(--quiet); }
}
`;

/** Vega describes each mark for screen readers. This shows the description of the one nearest the pointer. */
export const TOOLTIP_SCRIPT = `
const tip = document.getElementById('tooltip');
function show({ target, clientX: x, clientY: y }) {
  const marks = target.closest('svg')?.querySelectorAll('.role-mark:not(.mark-line, .mark-area, .mark-trail) > [aria-label], .target') ?? [];
  let [nearest, least] = [undefined, 24];
  for (const mark of marks) {
    const box = mark.getBoundingClientRect();
    const distance = mark === target ? 0 : Math.hypot(box.x + box.width / 2 - x, box.y + box.height / 2 - y);
    if (distance <= least) [nearest, least] = [mark, distance];
  }
  tip.hidden = !nearest;
  if (!nearest) return;
  tip.textContent = nearest.getAttribute('aria-label').replaceAll('; ', '\\n');
  tip.style.left = Math.max(0, Math.min(x + 12, innerWidth - tip.offsetWidth - 4)) + 'px';
  tip.style.top = (y + tip.offsetHeight + 16 > innerHeight ? y - tip.offsetHeight - 8 : y + 12) + 'px';
}
for (const type of ['pointermove', 'pointerdown']) addEventListener(type, show);
addEventListener('scroll', () => { tip.hidden = true; });
`;
