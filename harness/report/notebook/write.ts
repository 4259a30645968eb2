import { mkdir, readdir, rm, writeFile } from 'node:fs/promises';
import { basename, dirname, extname, join, resolve } from 'node:path';
import MarkdownIt from 'markdown-it';
import type { Warn } from '../../../model/errors.ts';
import { readBytes } from '../../../model/formats/text.ts';
import { htmlFigure, htmlPage, htmlTable, notice } from '../../figures/page/html.ts';
import { pictureOf } from '../../figures/pictures.ts';
import { escapeMarkup } from '../../text/markup.ts';
import { formatTable, markdownText } from '../../text/table-formats.ts';
import type { Rendered } from './evaluate.ts';

const MOST_ROWS = 50;
const IMAGE_TYPES: Record<string, string> = {
  '.png': 'png',
  '.svg': 'svg+xml',
  '.jpg': 'jpeg',
  '.jpeg': 'jpeg',
  '.gif': 'gif',
  '.webp': 'webp',
};

/** One file, with the notebook's own pictures inside it. `folder` is what their paths are relative to. */
export async function writeHtml(
  title: string,
  rendered: readonly Rendered[],
  folder: string,
  file: string,
  warn: Warn,
): Promise<void> {
  const markdown = new MarkdownIt();
  markdown.renderer.rules.image = (tokens, at) => {
    const [source, alt] = [decodeURI(String(tokens[at].attrGet('src'))), escapeMarkup(tokens[at].content)];
    const type = /^\w+:/.test(source) ? undefined : IMAGE_TYPES[extname(source).toLowerCase()];
    if (type)
      return `<img alt="${alt}" src="data:image/${type};base64,${readBytes(resolve(folder, source)).toString('base64')}">`;
    warn(`the page loads nothing from elsewhere, so the picture ${source.slice(0, 80)} is left out`);
    return alt;
  };
  // A link's definition may be in any part.
  const links = {};
  for (const part of rendered) if (part.kind === 'markdown') markdown.parse(part.text, links);
  const parts = rendered.map((part) => {
    if (part.kind === 'markdown')
      return markdown.render(part.text, links).replace(/<table>.*?<\/table>/gs, '<div class="scroll">$&</div>');
    if (part.kind === 'notice') return notice(part.text);
    if (part.kind === 'figure') return htmlFigure(part.withTargets, escapeMarkup(part.caption));
    const rows = part.table.rows.length > 0 ? htmlTable(part.table, MOST_ROWS) : '<p class="quiet">No rows.</p>';
    return `<details><summary>SQL</summary><pre>${escapeMarkup(part.sql)}</pre></details>${rows}`;
  });
  await writeFile(file, await htmlPage(title, parts.join('\n')));
}

/** Its figures go into a folder beside it. */
export async function writeMarkdown(rendered: readonly Rendered[], file: string, warn: Warn): Promise<void> {
  const folder = `${basename(file, extname(file))}-figures`;
  const path = join(dirname(file), folder);
  for (const name of await readdir(path).catch(() => []))
    if (/^figure-\d+\.svg$/.test(name)) await rm(join(path, name));
  const parts: string[] = [];
  let figures = 0;
  for (const part of rendered) {
    if (part.kind === 'markdown') parts.push(part.text.replace(/^\n+/, ''));
    else if (part.kind === 'notice') parts.push(`> ${markdownText(part.text)}`);
    else if (part.kind === 'table') {
      const { columns, rows } = part.table;
      parts.push(formatTable({ columns, rows: rows.slice(0, MOST_ROWS) }, 'markdown'));
      if (rows.length > MOST_ROWS) parts.push(`The first ${MOST_ROWS} of ${rows.length} rows.`);
    } else {
      const name = `figure-${++figures}.svg`;
      await mkdir(path, { recursive: true });
      await writeFile(join(path, name), await pictureOf(part.svg, 'svg', warn));
      const link = encodeURIComponent(folder).replaceAll('(', '%28').replaceAll(')', '%29');
      parts.push(`![Figure ${figures}](${link}/${name})${part.caption && `\n\n${markdownText(part.caption)}`}`);
    }
  }
  await writeFile(file, `${parts.map((part) => part.trimEnd()).join('\n\n')}\n`);
}
