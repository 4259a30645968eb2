/** Text for HTML or XML, in an element or an attribute. XML has no way to write most control characters. */
export function escapeMarkup(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`).replace(/(?![\n\t])\p{Cc}/gu, ' ');
}
