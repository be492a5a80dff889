import type { Cache } from '../base/host/host.js';
import { cacheIn } from '../base/host/user-cache.js';
import type { BuildKind } from '../daemon-link/build-kind.js';
import { readHistory, withBuild, writeHistory } from '../start/steps/daemon/history.js';

/** The supervisor's side of a project's history. It reads the file anew each time, as other daemons write it too. */
export class ProjectHistory {
  private readonly cache: Cache;

  constructor(
    cacheFolder: string,
    private readonly folder: string,
  ) {
    this.cache = cacheIn(cacheFolder);
  }

  propertiesSetTooLate(): string[] {
    return readHistory(this.cache, this.folder).propertiesSetTooLate;
  }

  addSetTooLate(property: string): void {
    const history = readHistory(this.cache, this.folder);
    const propertiesSetTooLate = [...new Set([...history.propertiesSetTooLate, property])];
    writeHistory(this.cache, { ...history, propertiesSetTooLate });
  }

  addNativeCode(): void {
    writeHistory(this.cache, { ...readHistory(this.cache, this.folder), usesNativeCode: true });
  }

  /** With the reason, if it cost a JVM. */
  addBuild(build: BuildKind | undefined, reason: string | undefined): void {
    const history = readHistory(this.cache, this.folder);
    const next = build ? withBuild(history, build, reason) : history;
    if (next !== history) writeHistory(this.cache, next);
  }
}
