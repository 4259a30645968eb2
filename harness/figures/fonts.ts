import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { Font } from 'fontkit';
import { openSync } from '../system/libraries/fontkit.ts';

const require = createRequire(import.meta.url);

/** Regular, and bold. */
export const FONT_FILES = ['400Regular', '700Bold'].map((face) =>
  require.resolve(`@expo-google-fonts/arimo/${face}/Arimo_${face}.ttf`),
);

const fonts: Font[] = [];
const widths = [new Map<string, number>(), new Map<string, number>()];

function font(face: number): Font {
  fonts[face] ??= openSync(FONT_FILES[face]) as Font;
  return fonts[face];
}

/**
 * For one document. Decoding a font's tables takes as long as drawing a figure, so those are shared, as fontkit does for
 * variations. Its glyphs are not: each remembers the first character that it stood for, and a PDF records that.
 */
export function ownFont(face: number): Font {
  const { _tables } = font(face) as Font & { _tables?: unknown };
  return Object.assign(openSync(FONT_FILES[face]) as Font, { _tables });
}

/** In ems. */
export function textWidth(text: string, bold: boolean): number {
  const face = Number(bold);
  const width = widths[face].get(text) ?? font(face).layout(text).advanceWidth / font(face).unitsPerEm;
  widths[face].set(text, width);
  return width;
}

/** The characters that an SVG of Vega's shows. */
export function charactersOf(svg: string): string {
  const text = [...svg.matchAll(/>([^<]+)<\/t/g)].map(([, each]) => each).join('');
  return [...new Set(text.replaceAll('&lt;', '<').replaceAll('&gt;', '>').replaceAll('&amp;', '&'))].sort().join('');
}

export function missingFromFont(characters: string): string {
  return [...characters]
    .filter((each) => /\S/.test(each) && !font(0).hasGlyphForCodePoint(each.codePointAt(0) as number))
    .join('');
}

/** CSS that carries the glyphs of these characters, so that the text looks the same wherever it is opened. */
export async function fontFaces(characters: string, withBold: boolean): Promise<string> {
  const { subsetFont } = await import('../system/libraries/subset-font.ts');
  const faces = FONT_FILES.slice(0, withBold ? 2 : 1).map(async (file, face) => {
    const options = { targetFormat: 'woff', noHinting: true, noLayoutClosure: true } as const;
    const bytes = await subsetFont(readFileSync(file), characters || ' ', options);
    return `@font-face{font-family:Arimo;font-weight:${face ? 700 : 400};src:url(data:font/woff;base64,${bytes.toString('base64')})}`;
  });
  return (await Promise.all(faces)).join('');
}
