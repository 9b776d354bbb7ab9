import type { Pinia } from 'pinia';
import type { Page } from 'playwright-core';
import type { App } from 'vue';
import type { Selection } from '../../renderer/stores/selection.ts';

/** By the name of the panel, the time of its last change. */
type Changes = Record<string, number>;

interface Clock {
  began: number;
  changes: Changes;
}

declare const clock: Clock;

/** The pseudospectrum is left out: it is computed anew for each state, and says so meanwhile. */
const PANELS = ['Diagram', 'Field', 'Spectrum', 'Inspector'];
const QUIET_MS = 700;

/** Notes the end of each frame in which a panel changes its elements or draws. This runs in the page. */
function installClock(selector: string): void {
  Object.assign(window, { clock: { began: 0, changes: {} } });
  const due = new Set<string>();
  const note = (node: Node): void => {
    const name = (node instanceof Element ? node : node.parentElement)?.closest(selector)?.ariaLabel;
    if (!name || due.has(name)) return;
    due.add(name);
    requestAnimationFrame(() => {
      due.delete(name);
      setTimeout(() => (clock.changes[name] = performance.now()));
    });
  };
  const everything = { subtree: true, childList: true, attributes: true, characterData: true };
  new MutationObserver((records) => records.forEach(({ target }) => note(target))).observe(document.body, everything);

  const drawing = [
    [CanvasRenderingContext2D.prototype, ['clearRect', 'drawImage']],
    [WebGL2RenderingContext.prototype, ['drawArrays', 'drawElements']],
  ] as const;
  for (const [prototype, names] of drawing) {
    for (const name of names) {
      const draw = Reflect.get(prototype, name) as (...args: unknown[]) => void;
      Reflect.set(prototype, name, function (this: { canvas: unknown }, ...args: unknown[]) {
        if (this.canvas instanceof Node) note(this.canvas);
        draw.apply(this, args);
      });
    }
  }
}

/** Times the panels from outside, so that the application carries no code for it. */
export class PanelClock {
  private readonly page: Page;

  private constructor(page: Page) {
    this.page = page;
  }

  static async on(page: Page): Promise<PanelClock> {
    const selector = PANELS.map((name) => `:is(.panel-host, aside)[aria-label="${name}"]`).join();
    await page.evaluate(installClock, selector);
    return new PanelClock(page);
  }

  /** Selects as a click on the diagram does, and gives the milliseconds until each panel has come to rest. */
  async select(selection: Selection): Promise<Changes> {
    await this.page.evaluate((chosen) => {
      const app = Reflect.get(document.querySelector('#app')!, '__vue_app__') as App;
      const pinia = app.config.globalProperties.$pinia as Pinia & { _s: Map<string, { select(to: Selection): void }> };
      Object.assign(clock, { began: performance.now(), changes: {} });
      pinia._s.get('selection')!.select(chosen);
    }, selection);
    return this.rest();
  }

  /** The same for anything else that changes the panels. */
  async time(action: () => Promise<unknown>): Promise<Changes> {
    await this.page.evaluate(() => void Object.assign(clock, { began: performance.now(), changes: {} }));
    await action();
    return this.rest();
  }

  private async rest(): Promise<Changes> {
    await this.page.waitForFunction(
      (quiet) => {
        const isWaiting = document.querySelector('[aria-label=Field] [aria-busy=true], [aria-label=Field] .ui-spinner');
        const hasShown = 'Field' in clock.changes && 'Diagram' in clock.changes;
        return hasShown && !isWaiting && performance.now() - Math.max(...Object.values(clock.changes)) > quiet;
      },
      QUIET_MS,
      { polling: 100 },
    );
    const { began, changes } = await this.page.evaluate(() => clock);
    return Object.fromEntries(Object.entries(changes).map(([name, time]) => [name, time - began]));
  }
}
