import { DuckDBInstance } from '@duckdb/node-api';
import { argv } from 'zx';
import { coverage, POPULATIONS } from './interval-coverage.ts';

// Prints the table of docs/intervals.md, or with --only NAME the rows of one aggregate.

const SIZES = [6, 20, 100, 1000];

const repeats = Number(argv.count ?? 4000);
// Three standard errors, so that chance alone seldom marks a cell.
const short = 0.95 - 3 * Math.sqrt((0.95 * 0.05) / repeats);
const connection = await (await DuckDBInstance.create()).connect();
console.log(`| Aggregate | Population | ${SIZES.map((size) => `n = ${size}`).join(' | ')} |`);
console.log(`| --- | --- |${' ---: |'.repeat(SIZES.length)}`);
for (const [index, population] of POPULATIONS.entries()) {
  if (!population.aggregate.startsWith(argv.only ?? '')) continue;
  const cells: string[] = [];
  for (const size of SIZES) {
    const share = await coverage(connection, population, size, repeats);
    const text = share === null ? '' : (100 * share).toFixed(1);
    cells.push(share !== null && share < short ? `**${text}**` : text);
  }
  const { aggregate, name } = population;
  const heading =
    aggregate === POPULATIONS[index - 1]?.aggregate
      ? ''
      : `\`${aggregate.replace('(x, other)', '').replace('(x)', '')}\``;
  console.log(`| ${heading} | ${name} | ${cells.join(' | ')} |`);
}
