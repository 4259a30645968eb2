export const STYLE = `
body { margin: 0; color: #1c1c1c; background: #fff; font: 16px/1.5 system-ui, sans-serif; }
main { max-width: 62rem; margin: 0 auto; padding: 1.5rem 1rem 4rem; overflow-wrap: break-word; }
h1, h2, h3 { line-height: 1.25; }
h2 { margin-top: 2.5rem; }
p, li, figcaption { max-width: 48rem; }
a { color: #005a8e; }
img { max-width: 100%; }
pre { background: #f5f5f5; padding: 0.6rem 0.8rem; overflow-x: auto; font-size: 0.85rem; }
code { font-size: 0.9em; }
summary { cursor: pointer; color: #555; }
details { margin: 0.6rem 0; }
.scroll { overflow-x: auto; margin: 1rem 0; }
table { border-collapse: collapse; font-size: 0.9rem; }
th, td { padding: 0.3rem 0.6rem; text-align: left; vertical-align: top; border-bottom: 1px solid #e3e3e3; }
th { border-bottom: 1.5px solid #444; }
.number { text-align: right; font-variant-numeric: tabular-nums; }
.quiet, figcaption { color: #555; font-size: 0.9rem; }
figure { margin: 1.5rem 0; }
figure svg { max-width: 100%; min-width: min(var(--width), 30rem); height: auto; }
.target { fill: transparent; }
.badge { border-radius: 0.25rem; padding: 0.05rem 0.45rem; font-size: 0.85rem; white-space: nowrap; background: #ececec; }
.holds { background: #d8f0e6; }
.differs { background: #fbdcc4; }
.inconclusive { background: #fdf1c0; }
.failed { background: #a32000; color: #fff; }
.reduced { border: 1.5px dashed #a35200; background: #fff8ee; }
.notice { border-left: 4px solid #e69f00; background: #fff8ee; padding: 0.5rem 0.8rem; }
.claims { width: 100%; }
#tooltip { position: fixed; pointer-events: none; white-space: pre-line; max-width: min(24rem, 90vw); padding: 0.35rem 0.55rem;
  background: #fff; border: 1px solid #999; border-radius: 0.25rem; box-shadow: 0 2px 6px #0003; font-size: 0.8rem; }
@media (max-width: 40rem) {
  .claims thead { display: none; }
  .claims, .claims tbody, .claims tr, .claims td { display: block; }
  .claims tr { border-bottom: 1px solid #e3e3e3; padding: 0.5rem 0; }
  .claims td { border: 0; padding: 0.1rem 0; }
  .claims td:empty { display: none; }
  .claims td[data-name]::before { content: attr(data-name) ": "; color: #555; }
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
