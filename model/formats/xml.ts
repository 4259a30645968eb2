import { parseXml, XmlElement, XmlError } from '@rgrove/parse-xml';
import type { Place } from '../errors.ts';
import type { Importer } from './importer.ts';

export interface Element {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly children: readonly Element[];
  readonly text: string;
  readonly place: Place;
}

/** The root element. A DTD is skipped, so no entity of the file's own is ever expanded. */
export function parseXmlTree(importer: Importer): Element {
  const convert = (element: XmlElement): Element => {
    const children = element.children.filter((child) => child instanceof XmlElement).map(convert);
    const text = children.length === 0 ? element.text.trim() : '';
    return {
      name: element.name,
      attributes: element.attributes,
      children,
      text,
      place: importer.atOffset(element.start),
    };
  };
  try {
    const blank = /^\s*/.exec(importer.text)?.[0] ?? '';
    // Nothing may come before the declaration, so blank lines there are moved behind it.
    const text = importer.text.replace(/^\s+(<\?xml.*?\?>)/s, `$1${blank}`);
    return convert(parseXml(text, { includeOffsets: true }).root as XmlElement);
  } catch (error) {
    if (error instanceof RangeError) return importer.fail(importer.atLine(1), 'the XML is nested too deeply');
    if (!(error instanceof XmlError)) throw error;
    return importer.fail(
      importer.atLine(error.line),
      `this is not well-formed XML: ${error.message.split(' (line')[0]}`,
    );
  }
}

export function childrenNamed(element: Element | undefined, name: string): Element[] {
  return element?.children.filter((child) => child.name === name) ?? [];
}

export function childNamed(element: Element | undefined, name: string): Element | undefined {
  return element?.children.find((child) => child.name === name);
}

export function tag(
  name: string,
  attributes: Readonly<Record<string, string | number>>,
  children: readonly string[] = [],
): string {
  const quoted = (value: string | number): string =>
    String(value).replace(/[&<>"\n\t]/g, (character) => `&#${character.charCodeAt(0)};`);
  const opening = [name, ...Object.entries(attributes).map(([key, value]) => `${key}="${quoted(value)}"`)].join(' ');
  return children.length === 0
    ? `<${opening}/>`
    : `<${opening}>\n${children.join('\n').replace(/^/gm, '\t')}\n</${name}>`;
}

export function numberIn({ attributes, place }: Element, name: string, importer: Importer): number | undefined {
  return importer.number(attributes[name], name, place);
}
