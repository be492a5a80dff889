import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import http from 'node:http';
import type { AddressInfo } from 'node:net';
import { downloadBytes } from '../download/download-text.js';
import { unlessMissing } from '../download/failure.js';
import { inside, type Network } from '../download/network.js';
import { pomForIvy } from './pom-for-ivy.js';

const PLAIN_PATH = /^(\w[\w.+-]*\/)+\w[\w.+-]*$/;

/**
 * Stands between Ivy and the site, on loopback, so that antkit's logins, proxies, certificates and
 * retries apply, and Ivy learns none of them. Jars are not fetched for it: most are of versions that lose.
 */
export class PomRelay {
  /** The POMs that the site lacks. */
  readonly missing = new Set<string>();
  private readonly answers = new Map<string, Promise<Buffer | undefined>>();

  constructor(
    private readonly site: URL,
    private readonly network: Network,
    private readonly projectsJava: number | undefined,
  ) {}

  /** Each file is fetched once. Undefined if the site lacks it. */
  async read(path: string): Promise<Buffer | undefined> {
    const answer =
      this.answers.get(path) ?? unlessMissing(downloadBytes(inside(this.site, path), this.network));
    this.answers.set(path, answer);
    if ((await answer) === undefined && path.endsWith('.pom')) this.missing.add(path);
    return answer;
  }

  /** `signal` ends the work when the site fails, and that failure is then thrown. */
  async serve<Result>(
    work: (address: string, signal: AbortSignal) => Promise<Result>,
  ): Promise<Result> {
    // Other accounts can reach the port, and must not borrow the login.
    const root = `/${randomUUID()}/`;
    const failure = new AbortController();
    const server = http.createServer(({ url = '' }, response) => {
      const path = url.startsWith(root) ? url.slice(root.length).replace(/%2B/gi, '+') : '';
      this.answerFor(path).then(
        (bytes) =>
          response
            .writeHead(bytes ? 200 : 404, { 'content-length': bytes?.length ?? 0 })
            .end(bytes),
        (error) => failure.abort(error),
      );
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    try {
      const { port } = server.address() as AddressInfo;
      const result = await work(`http://127.0.0.1:${port}${root}`, failure.signal);
      failure.signal.throwIfAborted();
      return result;
    } finally {
      server.close().closeAllConnections();
    }
  }

  private async answerFor(path: string): Promise<Buffer | undefined> {
    if (!PLAIN_PATH.test(path)) return undefined;
    if (path.endsWith('/maven-metadata.xml')) return this.read(path);
    if (path.endsWith('.pom')) {
      const bytes = await this.read(path);
      return bytes && pomForIvy(bytes, this.projectsJava);
    }
    // With a jar and no POM, Ivy would take a parent that is missing for one that is empty.
    const pom = path.replace(/([^/]+)\/([^/]+)\/[^/]+$/, '$1/$2/$1-$2.pom');
    return (await this.read(pom)) && Buffer.from('-');
  }
}
