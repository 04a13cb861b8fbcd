import type { DuckDBBindings } from '@duckdb/duckdb-wasm/blocking';
import type { AnalysisInfo } from './analysis-info.ts';
import { Changes } from './changes.ts';
import type { DatabaseFiles } from './engine/database.ts';
import { MemoryFile } from './engine/database-file.ts';
import { plainError } from './engine/errors.ts';
import { infoOf } from './manifest.ts';
import { Queries } from './queries.ts';
import { Session } from './session.ts';

/** Rejects where the browser keeps no files. */
export type OpenKeptFiles = (id: string) => Promise<DatabaseFiles>;

/**
 * The database side of the product. It holds the files of any number of analyses, and has one of
 * them in DuckDB: the last stays held while the next is tried, so that a failure can go back to it.
 */
export class Store {
  private readonly held = new Map<string, DatabaseFiles>();
  private active: { id: string; session: Session; queries: Queries; changes: Changes } | null =
    null;

  constructor(
    private readonly duckdb: DuckDBBindings,
    private readonly openKeptFiles: OpenKeptFiles,
  ) {}

  get queries(): Queries {
    return this.requireActive().queries;
  }

  get changes(): Changes {
    return this.requireActive().changes;
  }

  /** Makes room for a new analysis, for `changes.beginImport` to fill. Returns whether it is kept. */
  async create(id: string, keep: boolean): Promise<boolean> {
    const kept = keep ? await this.openKeptFiles(id).catch(nullUnlessFull) : null;
    this.held.set(id, kept ?? { stored: new MemoryFile(), scratch: new MemoryFile() });
    await this.activate(id, false);
    return kept !== null;
  }

  async open(id: string): Promise<AnalysisInfo> {
    if (!this.held.has(id)) this.held.set(id, await this.openKeptFiles(id));
    await this.activate(id, true);
    return infoOf(this.requireActive().session.manifest);
  }

  /** Gets the browser columns ready, while nothing else needs the thread. */
  async prepareBrowsers(signal?: AbortSignal): Promise<void> {
    await this.requireActive().session.describeBrowsers('background', signal);
  }

  /** Lets go of an analysis's files. One that is not kept is then gone. */
  async release(id: string): Promise<void> {
    if (this.active?.id === id) await this.deactivate();
    const files = this.held.get(id);
    this.held.delete(id);
    files?.scratch.truncate(0);
    files?.scratch.close();
    files?.stored.close();
  }

  private async activate(id: string, hasContent: boolean): Promise<void> {
    const files = this.held.get(id);
    if (!files || (hasContent && files.stored.getSize() === 0)) {
      throw new Error("This analysis's data is no longer in the browser. Read its logs again.");
    }
    await this.deactivate();
    const session = new Session(this.duckdb, files);
    this.active = {
      id,
      session,
      queries: new Queries(this.duckdb, session),
      changes: new Changes(session),
    };
    try {
      session.start(hasContent);
    } catch (error) {
      await this.deactivate();
      throw plainError(error);
    }
  }

  private async deactivate(): Promise<void> {
    const { active } = this;
    this.active = null;
    await active?.changes.abandonImport();
    await active?.queries.closeCursors();
    await active?.session.close();
  }

  private requireActive(): NonNullable<Store['active']> {
    if (!this.active) throw new Error('No analysis is open.');
    return this.active;
  }
}

/** A private window has no OPFS, and works from memory. A full disk is worth telling. */
function nullUnlessFull(error: unknown): null {
  if (error instanceof DOMException && error.name === 'QuotaExceededError') throw plainError(error);
  return null;
}
