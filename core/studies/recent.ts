/** Remembers the values of the keys that were last asked for. */
export class Recent<T> {
  private readonly values: Map<string, T> = new Map();
  private readonly capacity: number;

  constructor(capacity: number) {
    this.capacity = capacity;
  }

  get(key: string, make: () => T): T {
    const value = this.values.has(key) ? (this.values.get(key) as T) : make();
    this.values.delete(key);
    this.values.set(key, value);
    for (const oldest of [...this.values.keys()].slice(0, -this.capacity)) this.values.delete(oldest);
    return value;
  }
}
