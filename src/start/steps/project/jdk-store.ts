import type { Host } from '../../../base/host/host.js';
import { child, type Paths } from '../../../base/paths/paths.js';
import { fingerprint } from '../../../base/text/fingerprint.js';
import type { WantedJdk } from '../../model/project.js';
import { setting, type Request } from '../../model/request.js';
import { STORE_RECORD } from './ant-store.js';

/** In the cache folder. Each JDK in it was unpacked and started elsewhere, and then renamed into place. */
export const JDK_STORE_FOLDER = 'jdks';
export const JDK_STORE_FORMAT = 1;

/** In the cache folder: files that hold the time of a fetch that failed, where a runtime went on. */
export const FAILED_FETCH_FOLDER = 'failed-fetches';
export const RETRY_FETCH_MS = 24 * 60 * 60 * 1000;

/** Another site is tried at once. */
export function failedFetchName(request: Request, { major }: WantedJdk): string {
  const site = setting(request, 'ANTKIT_JDK_SITE') ?? '';
  return `${FAILED_FETCH_FOLDER}/jdk-${major}-${fingerprint(site)}`;
}

/** In Adoptium's words. Hosts of several kinds may share one cache. */
export interface JdkSystem {
  os: string;
  architecture: string;
}

export interface JdkRecord extends JdkSystem {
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

export function jdkStoreName(major: number, { os, architecture }: JdkSystem): string {
  return `temurin-${major}-${os}-${architecture}`;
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
      const isWhole =
        name === jdkStoreName(record.major, record) && host.files.isExecutable(program);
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
