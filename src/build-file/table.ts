/** What was looked up in a table, and what was found. */
export type Reads<Item> = Map<string, Item | undefined>;

interface Layer<Item> {
  items: ReadonlyMap<string, Item>;
  below: Layer<Item> | undefined;
}

/** A map that is cheap to copy, and can tell what was read from it. */
export class Table<Item> {
  private items = new Map<string, Item>();
  /** Shared with copies, and so never changed. */
  private shared: Layer<Item> | undefined;
  private isRecording = false;
  private reads: Reads<Item> | undefined;

  /** `fallback` answers for the keys that were not set. */
  constructor(private readonly fallback?: (key: string) => Item | undefined) {}

  get(key: string): Item | undefined {
    let item = this.items.get(key);
    for (let layer = this.shared; item === undefined && layer; layer = layer.below)
      item = layer.items.get(key);
    item ??= this.fallback?.(key);
    if (this.isRecording) (this.reads ??= new Map()).set(key, item);
    return item;
  }

  set(key: string, item: Item): void {
    this.items.set(key, item);
  }

  /** Whether it was set since the last copy. This does not count as a read. */
  wasJustSet(key: string): boolean {
    return this.items.has(key);
  }

  /** What was set, without what the fallback would give. */
  entries(): Map<string, Item> {
    const layers: ReadonlyMap<string, Item>[] = [this.items];
    for (let layer = this.shared; layer; layer = layer.below) layers.unshift(layer.items);
    return new Map(layers.flatMap((items) => [...items]));
  }

  copy(): Table<Item> {
    if (this.items.size > 0) {
      let top: Layer<Item> = { items: this.items, below: this.shared };
      // Merging layers of like size keeps them few, however long the line of copies.
      while (top.below && top.below.items.size <= 2 * top.items.size)
        top = { items: new Map([...top.below.items, ...top.items]), below: top.below.below };
      this.shared = top;
      this.items = new Map();
    }
    const copy = new Table(this.fallback);
    copy.shared = this.shared;
    return copy;
  }

  startRecording(): void {
    this.isRecording = true;
  }

  /** Gives what `get` has answered since the start, if it was asked at all. */
  stopRecording(): Reads<Item> | undefined {
    const { reads } = this;
    this.isRecording = false;
    this.reads = undefined;
    return reads;
  }
}
