import type { Host } from '../../../base/host/host.js';
import { child, type Paths } from '../../../base/paths/paths.js';
import { fingerprint } from '../../../base/text/fingerprint.js';
import type { Given } from '../../model/decisions.js';
import type { WantedJdk } from '../../model/project.js';
import { setting } from '../../model/request.js';
import type { Provenance } from '../../model/sites.js';
import { STORE_RECORD } from './ant-store.js';

/** In the cache folder. Each JDK in it was unpacked and started elsewhere, and then renamed into place. */
export const JDK_STORE_FOLDER = 'jdks';
export const JDK_STORE_FORMAT = 1;

/** In the cache folder: files that hold the time of a fetch that failed, where a runtime went on. */
export const FAILED_FETCH_FOLDER = 'failed-fetches';
export const RETRY_FETCH_MS = 24 * 60 * 60 * 1000;

/** Another site is tried at once. */
export function failedFetchName(
  { request, project }: Pick<Given, 'request' | 'project'>,
  { major }: WantedJdk,
): string {
  const site = setting(request, 'ANTKIT_JDK_SITE') ?? project?.sites?.['jdk-site'] ?? '';
  return `${FAILED_FETCH_FOLDER}/jdk-${major}-${fingerprint(site)}`;
}

/** In Adoptium's words. Hosts of several kinds may share one cache. */
export interface JdkSystem {
  os: string;
  architecture: string;
}

export interface JdkRecord extends JdkSystem, Provenance {
  format: typeof JDK_STORE_FORMAT;
  major: number;
  version: string;
  sha256: string;
}

export interface StoredJdk extends JdkRecord {
  home: string;
}

const SYSTEMS: Record<string, string> = { darwin: 'mac', win32: 'windows', sunos: 'solaris' };
const PROCESSORS: Record<string, string> = { arm64: 'aarch64', ia32: 'x32' };

export function jdkSystem({ platform, architecture, files }: Host): JdkSystem {
  const isLinux = platform === 'linux';
  return {
    os:
      isLinux && files.stat('/etc/alpine-release')
        ? 'alpine-linux'
        : (SYSTEMS[platform] ?? platform),
    architecture:
      isLinux && architecture === 'ppc64' ? 'ppc64le' : (PROCESSORS[architecture] ?? architecture),
  };
}

/** Before 0.4 the name had no digest, and held whichever release came first. Those folders still count. */
export function jdkStoreName(major: number, system: JdkSystem, sha256?: string): string {
  const name = `temurin-${major}-${system.os}-${system.architecture}`;
  return sha256 === undefined ? name : `${name}-${sha256.slice(0, 12)}`;
}

/** The ones that are whole, for any system. */
export function storedJdks(host: Host, paths: Paths): StoredJdk[] {
  const cache = host.cache();
  const store = cache && child(paths, cache.folder, JDK_STORE_FOLDER);
  return (store ? host.files.list(store).sort() : []).flatMap((name) => {
    const home = child(paths, store ?? '', name);
    try {
      const record = JSON.parse(
        String(host.files.read(child(paths, home, STORE_RECORD))),
      ) as JdkRecord;
      const program = child(paths, home, 'bin', record.os === 'windows' ? 'java.exe' : 'java');
      const names = [record.sha256, undefined].map((sha256) =>
        jdkStoreName(record.major, record, sha256),
      );
      const isWhole = names.includes(name) && host.files.isExecutable(program);
      return record.format === JDK_STORE_FORMAT && isWhole ? { ...record, home } : [];
    } catch {
      return [];
    }
  });
}

export function storedJdksForHost(host: Host, paths: Paths): StoredJdk[] {
  const { os, architecture } = jdkSystem(host);
  return storedJdks(host, paths).filter(
    (jdk) => jdk.os === os && jdk.architecture === architecture,
  );
}
