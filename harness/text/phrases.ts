export function counted(count: number, noun: string): string {
  return `${grouped(count)} ${noun}${count === 1 ? '' : 's'}`;
}

export function grouped(count: number): string {
  // toLocaleString would take 50 ms to load its locale.
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

export function titleOf(experiment: string, scale: string | null): string {
  return scale === null ? experiment : `${experiment} (${scale} scale)`;
}

export function indented(text: string, indent = '  '): string {
  return text.replace(/^(?=.)/gm, indent);
}

export function wrapped(text: string, width: number): string {
  return text
    .trim()
    .replace(/\s+/g, ' ')
    .replace(new RegExp(`(.{1,${width}})(?: |$)`, 'g'), '$1\n')
    .trimEnd();
}
