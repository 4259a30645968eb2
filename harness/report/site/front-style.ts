export const FRONT_STYLE = `
main { max-width: 76rem; }
h1 { font-size: 2.3rem; letter-spacing: -0.02em; margin: 1rem 0 0.4rem; }
nav { display: flex; flex-wrap: wrap; gap: 0.3rem 1.2rem; margin-bottom: 1rem; }
.notice { max-width: none; margin: 0; padding: 0.25rem 0.8rem; font-size: 0.88rem; }
.lead { font-size: 1.15rem; margin-top: 0; }
.tiles, .gallery, .findings, .experiments, .key { list-style: none; padding: 0; }
.tiles { display: grid; grid-template-columns: repeat(auto-fit, minmax(9.5rem, 1fr)); gap: 0.7rem; }
.tiles li, .findings li, .gallery li { background: var(--card); border: 1px solid var(--line); border-radius: 0.5rem; min-width: 0; }
.tiles li { padding: 0.6rem 0.9rem; border-top: 4px solid var(--ink); }
.tiles b { display: block; font-size: 2rem; line-height: 1.2; }
.tiles small { display: block; color: var(--quiet); }
.is-holds { --ink: #007a5a; }
.is-differs { --ink: #c24e00; }
.is-excused { --ink: #f0b078; --on: #111; }
.is-inconclusive { --ink: #7fb8dc; --on: #111; }
.is-not-run { --ink: #cfcfcf; --on: #111; }
.key { display: flex; flex-wrap: wrap; gap: 0.2rem 1.1rem; font-size: 0.85rem; }
.key li::before { content: ""; display: inline-block; width: 0.8em; height: 0.8em; margin-right: 0.35em; background: var(--ink); }
.chart a { display: grid; grid-template-columns: minmax(0, 2fr) minmax(0, 3fr); gap: 0 1rem; align-items: center; padding: 2px 0;
  color: inherit; text-decoration: none; font-size: 0.85rem; }
.chart a:hover { background: var(--card); }
.chart .name { overflow: hidden; white-space: nowrap; text-overflow: ellipsis; }
.bar { display: flex; }
.bar span { background: var(--ink); color: var(--on, #fff); text-align: center; font-size: 0.72rem; line-height: 1.1rem; overflow: hidden;
  box-shadow: inset -1px 0 var(--page); print-color-adjust: exact; }
.findings { columns: 21rem; gap: 0.8rem; }
.findings li { break-inside: avoid; margin-bottom: 0.8rem; padding: 0.7rem 0.9rem; border-left: 4px solid #c24e00; font-size: 0.92rem; }
.findings p { margin: 0.35rem 0; }
#browse { min-height: 100vh; margin-top: 2rem; }
#filter { position: sticky; top: 0; z-index: 1; display: flex; flex-wrap: wrap; gap: 0.5rem; align-items: center; padding: 0.6rem 0;
  background: var(--page); border-bottom: 1px solid var(--line); }
#filter input, #filter select { font: inherit; color: inherit; background: var(--card); padding: 0.3rem 0.5rem; border: 1px solid var(--quiet); border-radius: 0.35rem; }
#filter input { flex: 1 1 14rem; min-width: 0; }
#browse [id] { scroll-margin-top: 4rem; }
.gallery { display: grid; grid-template-columns: repeat(auto-fill, minmax(var(--card-width, 13.5rem), 1fr)); gap: 0.7rem; }
.gallery.few { --card-width: min(22rem, 100%); }
.gallery li { overflow: hidden; font-size: 0.8rem; }
.gallery li:hover { border-color: var(--link); }
.gallery a { display: block; color: inherit; text-decoration: none; }
.gallery img { display: block; width: 100%; aspect-ratio: 8 / 5; object-fit: contain; background: #fff; }
.gallery b, .gallery span { display: block; margin: 0.25rem 0.55rem; overflow: hidden; white-space: nowrap; text-overflow: ellipsis; }
.gallery span { color: var(--quiet); margin-top: -0.2rem; }
.document { border-top: 1px solid var(--line); padding: 0.3rem 0 0.6rem; }
.document h3, .document header p, .experiments { margin: 0.4rem 0; }
.experiments li { max-width: none; margin: 0.25rem 0; }
@media (max-width: 40rem) {
  .chart a { grid-template-columns: minmax(0, 1fr); padding: 0.2rem 0; }
  .gallery { --card-width: 9.5rem; }
  #filter { position: static; font-size: 0.9rem; }
}
`;
