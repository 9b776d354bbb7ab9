import { fingerprintsOf } from './fingerprint.ts';
import { attachmentHashes, readModel } from './models.ts';
import type { RunStatus } from './records.ts';
import { headerOf, type RunHeader, type RunRow } from './runs.ts';
import type { Database } from './sqlite.ts';

type Fingerprints = ReadonlyMap<string, string>;

/** Adds to the rows of runs what the file does not hold: whether they are outdated, and what they are doing now. */
export class Catalogue {
  /** In the file an unfinished run is always `stopped`. So a kill or a full disk leaves nothing to put right. */
  readonly live: Map<number, { readonly status: RunStatus; readonly message?: string }> = new Map();
  private readonly known: Map<number, { readonly source: string; readonly fingerprints: Fingerprints }> = new Map();

  /** A model is parsed again only when it has changed. */
  fingerprints(database: Database, modelId: number): Fingerprints {
    const { text } = readModel(database, modelId);
    const hashes = attachmentHashes(database, modelId);
    const source = JSON.stringify([...hashes]) + text;
    const known = this.known.get(modelId);
    if (known?.source === source) return known.fingerprints;
    const fingerprints = fingerprintsOf(text, hashes);
    this.known.set(modelId, { source, fingerprints });
    return fingerprints;
  }

  headers(database: Database, rows: readonly RunRow[]): RunHeader[] {
    const modelIds = new Set(rows.map(({ modelId }) => modelId));
    const current = new Map([...modelIds].map((id) => [id, this.fingerprints(database, id)]));
    return rows.map((row) => {
      const live = this.live.get(row.id);
      return headerOf(live ? { ...row, message: null, ...live } : row, current.get(row.modelId)?.get(row.study));
    });
  }

  /** The runs that a worker has or will get. */
  busy(): number[] {
    return [...this.live].filter(([, { status }]) => status === 'queued' || status === 'running').map(([id]) => id);
  }
}
