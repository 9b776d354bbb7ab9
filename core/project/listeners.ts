export class Listeners {
  private readonly listeners: Set<() => void> = new Set();

  /** Returns what removes the listener again. */
  add(listener: () => void): () => void {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  }

  notify(): void {
    for (const listener of [...this.listeners]) listener();
  }
}
