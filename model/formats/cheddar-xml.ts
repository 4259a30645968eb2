import type { Importer } from './importer.ts';
import { childNamed, type Element } from './xml.ts';

// Cheddar is written in Ada, so neither its tags nor its constants have a letter case.

export function inLowerCase(element: Element): Element {
  return {
    ...element,
    name: element.name.toLowerCase(),
    attributes: Object.fromEntries(Object.entries(element.attributes).map(([key, text]) => [key.toLowerCase(), text])),
    children: element.children.map(inLowerCase),
  };
}

export function textOf(element: Element | undefined, name: string): string | undefined {
  return childNamed(element, name)?.text || undefined;
}

export function constantOf(element: Element | undefined, name: string): string | undefined {
  return (textOf(element, name) ?? element?.attributes[name])?.trim().toUpperCase();
}

export function numberOf(element: Element | undefined, name: string, importer: Importer): number | undefined {
  const child = childNamed(element, name);
  return child && importer.number(child.text, name, child.place);
}

export function membersOf(element: Element, list: string): readonly Element[] {
  return element.children.filter(({ name }) => name === list).flatMap(({ children }) => children);
}
