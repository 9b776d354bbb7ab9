/** Does something soon after it is asked for, but at most once in each interval, however often it is asked for. */
export class Throttle {
  private readonly action: () => void;
  private readonly interval: number;
  private timer: NodeJS.Timeout | undefined;
  private earliest = 0;

  constructor(interval: number, action: () => void) {
    this.interval = interval;
    this.action = action;
  }

  request(): void {
    this.timer ??= setTimeout(() => this.flush(), Math.max(0, this.earliest - performance.now()));
  }

  /** Does now what has been asked for. */
  flush(): void {
    if (this.timer === undefined) return;
    clearTimeout(this.timer);
    this.timer = undefined;
    this.action();
    this.earliest = performance.now() + this.interval;
  }
}
