/** More names than this are not kept for the next set. */
const MOST_KEPT = 64;

/** Numbers resources from 0. They keep their numbers from set to set, since a campaign uses the same few names. */
export class ResourceNumbers {
  size = 0;
  private readonly numbers = new Map<string, number>();
  /** Names that were looked up lately, with their numbers. The map alone would take a tenth of an analysis. */
  private readonly recent = Array.from({ length: 64 }, () => ({ name: '', number: -1 }));

  of(name: string): number {
    const recent = this.recent[(name.charCodeAt(name.length - 1) + 16 * name.length) & 63];
    if (recent.name !== name || recent.number < 0) {
      recent.name = name;
      recent.number = this.lookUp(name);
    }
    return recent.number;
  }

  forgetIfMany(): void {
    if (this.size <= MOST_KEPT) return;
    this.size = 0;
    this.numbers.clear();
    for (const recent of this.recent) recent.number = -1;
  }

  private lookUp(name: string): number {
    if (!this.numbers.has(name)) this.numbers.set(name, this.size++);
    return this.numbers.get(name) as number;
  }
}
