/** Shows the commands behind the point that is clicked, or reached with the arrow keys. */
export const COMMAND_SCRIPT = `
for (const figure of document.querySelectorAll('figure[data-commands]')) {
  const { points, conditions, query, replay } = JSON.parse(figure.dataset.commands);
  const [svg, panel] = ['svg', '.commands'].map((part) => figure.querySelector(part));
  const plane = svg.querySelector('g');
  const ring = document.createElementNS(svg.namespaceURI, 'rect');
  let chosen = -1;
  function choose(at) {
    if (!points[at]) return;
    const [x, y, width, height, row] = points[chosen = at];
    const box = { class: 'chosen', x: x - 7, y: y - 7, width: width + 14, height: height + 14, rx: 7 };
    for (const key in box) ring.setAttribute(key, box[key]);
    plane.append(ring);
    panel.open = true;
    panel.querySelector('summary').textContent = 'Commands for this point';
    panel.querySelectorAll('[data-command]').forEach((part, kind) => {
      part.hidden = conditions[row][kind] === undefined;
      part.querySelector('pre').textContent = [query, replay][kind].join(conditions[row][kind]);
    });
  }
  svg.addEventListener('click', ({ clientX, clientY }) => {
    const at = new DOMPoint(clientX, clientY).matrixTransform(plane.getScreenCTM().inverse());
    let [nearest, least] = [-1, 24];
    points.forEach(([x, y, width, height], index) => {
      const distance = Math.hypot(Math.max(x - at.x, 0, at.x - x - width), Math.max(y - at.y, 0, at.y - y - height));
      if (distance <= least) [nearest, least] = [index, distance];
    });
    choose(nearest);
  });
  svg.addEventListener('keydown', (event) => {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (step) { event.preventDefault(); choose(chosen + step); }
  });
  if (points.length === 0) continue;
  svg.tabIndex = 0;
  panel.querySelector('summary').textContent = 'Click a point for the commands behind it';
}
`;

export const FILTER_SCRIPT = `
const form = document.getElementById('filter');
const all = (selector, within = document) => [...within.querySelectorAll(selector)];
function filter() {
  const { text, ...chosen } = Object.fromEntries(new FormData(form));
  const words = text.toLowerCase().split(/\\s+/).filter(Boolean);
  const wanted = Object.entries(chosen).filter(([, value]) => value);
  const says = (...texts) => { const whole = texts.join(' ').toLowerCase(); return words.every((word) => whole.includes(word)); };
  const isActive = words.length + wanted.length > 0;
  // Figures and experiments have no verdict.
  const show = (item, ...more) => { item.hidden = wanted.length > 0 || !says(item.textContent, ...more); };
  for (const card of all('.gallery li')) show(card, card.dataset.text);
  for (const section of all('.document')) {
    const about = section.querySelector('header').textContent;
    for (const item of all('.experiments li', section)) show(item, about);
    for (const row of all('tr[data-verdict]', section))
      row.hidden = !says(row.textContent, about) || wanted.some(([key, value]) => row.dataset[key] !== value);
    for (const details of all('details', section)) {
      details.hidden = !details.querySelector('tr[data-verdict]:not([hidden])');
      details.open = isActive || 'open' in details.dataset;
    }
    section.hidden = !section.querySelector('li:not([hidden]), details:not([hidden])');
  }
  const count = (selector, name) => all(selector).length ? all(selector + ':not([hidden])').length + ' of ' + all(selector).length + ' ' + name : '';
  for (const part of all('#figures')) part.hidden = !part.querySelector('li:not([hidden])');
  form.querySelector('output').value = [count('tr[data-verdict]', 'claims'), count('.gallery li', 'figures')].filter(Boolean).join(', ');
}
form.hidden = false;
form.addEventListener('input', () => { filter(); form.parentElement.scrollIntoView(); });
form.addEventListener('submit', (event) => event.preventDefault());
// A link must not lead to something that is filtered out.
for (const link of all('a[href^="#"]')) link.addEventListener('click', () => { form.reset(); filter(); });
addEventListener('pageshow', filter);
`;
