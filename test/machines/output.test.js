import { execa } from 'execa';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { latexTable } from '../../dist/harness/text/latex.js';
import { LATEX_SYMBOLS } from '../../dist/harness/text/latex-symbols.js';
import { plot, simulate } from '../../dist/index.js';
import { lab } from '../support/lab.js';
import { project, smallSpec } from '../support/project.js';
import { needs } from '../support/tools.js';

test.each([
  ['σ', '$\\sigma$'],
  ['Αο', '$\\mathrm{A}$$o$'],
  ['C₁₂ 10⁻³ m²', 'C\\textsubscript{12} 10\\textsuperscript{$-$3} m²'],
  ['Gro\u0308ße × é', 'Größe × é'],
  ['\\a_{b}&', '\\textbackslash{}a\\_\\{b\\}\\&'],
])('%s in LaTeX', (text, latex) => {
  expect(latexTable({ columns: ['a'], rows: [[text]] })).toContain(`  ${latex} \\\\`);
});

describe('pdflatex', () => {
  needs('pdflatex', 'pdftotext');

  test('compiles a table of Greek letters and signs, and a figure, into a document', async () => {
    const between = (first, last) =>
      Array.from({ length: last - first + 1 }, (_, at) => String.fromCodePoint(first + at)).filter((each) =>
        /\P{Cn}/u.test(each),
      );
    const characters = [
      ...[...between(0x386, 0x386), ...between(0x388, 0x3ce), ...between(0x2070, 0x209c), ...between(0x21, 0x7e)],
      ...[...'≈≠∞₂ö×→µ\u2126\u202f\u200b°…–', ...LATEX_SYMBOLS.keys()],
    ].filter((each) => each !== 'ₔ');
    const lines = characters.join('').match(/.{1,30}/gsu);
    const { run, write, folder, common } = lab();
    await run(
      smallSpec({
        figures: { share: { plot: 'acceptance', x: 'utilization', caption: 'σ ≤ 1' } },
        tables: {
          signs: { sql: `select unnest([${lines.map((line) => `'${line.replaceAll("'", "''")}'`)}]) as "τ₁ ≈ σ"` },
        },
      }),
    );
    await plot('small', { ...common, format: 'pdf' });
    write(
      'paper.tex',
      String.raw`\documentclass{article}\usepackage{booktabs,graphicx}\begin{document}
\input{results/small/signs.tex}

\includegraphics[width=\linewidth]{results/small/share.pdf}\end{document}`,
    );
    const options = { cwd: folder, timeout: 120_000 };
    const { stdout: log } = await execa(
      'pdflatex',
      ['-interaction=nonstopmode', '-halt-on-error', 'paper.tex'],
      options,
    );
    expect(log).not.toMatch(/warning/i);
    const { stdout: text } = await execa('pdftotext', ['paper.pdf', '-'], options);
    for (const part of ['αβγδ', 'χψω', '≈', '∞', 'Utilisation']) expect(text).toContain(part);
  });
});

test('no span of a trace overlaps its neighbour, whether a reader cuts or rounds to nanoseconds', async () => {
  const { path, read } = project();
  const check = async (unit, scale, wcets) => {
    const tasks = [5003, 17_021].map((period, at) => ({ period: period / scale, wcet: wcets[at] / scale }));
    await simulate({ unit, horizon: 1e6 / scale, tasks }, { policy: 'fp', trace: path('t.json') });
    const spans = JSON.parse(read('t.json')).traceEvents.filter(({ ph, pid }) => ph === 'X' && pid === 1);
    const [cut, rounded] = [Math.trunc, Math.round].map((whole) =>
      spans.map(({ ts, dur }) => [whole(1000 * ts), whole(1000 * ts) + whole(1000 * dur)]),
    );
    expect(cut).toEqual(rounded);
    expect(cut.length).toBeGreaterThan(200);
    expect(cut.filter(([, end], at) => end > cut[at + 1]?.[0])).toEqual([]);
  };
  await check('ns', 1, [1009, 8017]);
  const wcets = fc.tuple(fc.integer({ min: 1, max: 2000 }), fc.integer({ min: 1, max: 9000 }));
  const [units, scales] = [fc.constantFrom('ns', 'us', 'ms', 's', 'tick'), fc.constantFrom(1, 10, 1000, 1e6)];
  await fc.assert(fc.asyncProperty(units, scales, wcets, check), { numRuns: 40 });
});
