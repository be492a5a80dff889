import fs from 'node:fs';
import path from 'node:path';
import { showAddress } from '../../base/net/address.js';
import type { LockedJar } from '../../start/model/lock.js';
import { checkDigest } from '../download/digest.js';
import { hashFile } from '../download/hash-file.js';
import { inside, type Network } from '../download/network.js';
import { downloadJar, publishedSha1 } from '../sites/maven-site.js';
import { downloadLocked, keepJar, soundStoredJar } from '../store/fetch-jars.js';
import type { Store } from '../store/store.js';

export interface Downloaded extends LockedJar {
  file: string;
}

/** Jars whose digests are settled, and the file that says so. */
export interface KnownJars {
  files: LockedJar[];
  source: string;
}

/** The jars that one pin looks at. Each is fetched once, and only those that are kept reach the store. */
export class JarDownloads {
  /** The site had no digest for these. */
  readonly unchecked = new Set<string>();
  private readonly done = new Map<string, Downloaded>();
  private started = 0;

  constructor(
    private readonly site: URL,
    private readonly store: Store,
    private readonly known: KnownJars[],
  ) {}

  async get(jarPath: string, network: Network): Promise<Downloaded> {
    const jar = this.done.get(jarPath) ?? (await this.download(jarPath, network));
    this.done.set(jarPath, jar);
    return jar;
  }

  async keep({ file, ...jar }: Downloaded): Promise<LockedJar> {
    await keepJar(this.store, file, jar);
    this.done.delete(jar.path);
    return jar;
  }

  private async download(jarPath: string, network: Network): Promise<Downloaded> {
    const url = inside(this.site, jarPath);
    const file = path.join(this.store.work, `${this.started++}.jar`);
    for (const { files, source } of this.known) {
      const jar = files.find((one) => one.path === jarPath);
      if (jar === undefined) continue;
      const stored = soundStoredJar(jar);
      if (stored === undefined) await downloadLocked(url, file, jar, source, network);
      return { ...jar, file: stored ?? file };
    }
    await downloadJar(url, file, network);
    const digest = await publishedSha1(url, network);
    if (digest) checkDigest(file, showAddress(url), digest);
    else this.unchecked.add(jarPath);
    return { path: jarPath, size: fs.statSync(file).size, sha256: hashFile(file, 'sha256'), file };
  }
}
