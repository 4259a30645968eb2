const [FREE, HELD, CONTENDED] = [0, 1, 2];

/** A sleeping lock on one shared word. The thread runtime's own is not offered apart from a protected object. */
export class Lock {
  private readonly word: Int32Array;

  constructor(word: Int32Array) {
    this.word = word;
  }

  acquire(): void {
    if (Atomics.compareExchange(this.word, 0, FREE, HELD) === FREE) return;
    while (Atomics.exchange(this.word, 0, CONTENDED) !== FREE) Atomics.wait(this.word, 0, CONTENDED);
  }

  release(): void {
    if (Atomics.exchange(this.word, 0, FREE) === CONTENDED) Atomics.notify(this.word, 0, 1);
  }
}
