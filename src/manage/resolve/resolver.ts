import { UserError } from '../../base/errors/user-error.js';
import { showAddress } from '../../base/net/address.js';
import {
  moduleOf,
  parseRelease,
  repositoryPath,
  spellCoordinates,
  type Release,
} from '../../start/model/coordinates.js';
import { MOST_LOCKED_JARS, countJars } from '../../start/model/lock.js';
import { downloadSeveral } from '../download/download-several.js';
import {
  isMissing,
  mayBeElsewhere,
  unlessMissing,
  type DownloadFailure,
} from '../download/failure.js';
import type { Network } from '../download/network.js';
import { ANOTHER_MAVEN_SITE } from '../sites/maven-site.js';
import { soundStoredJar } from '../store/fetch-jars.js';
import type { Store } from '../store/store.js';
import { NO_PROGRESS } from '../user/reporter.js';
import { chooseModules } from './highest-wins.js';
import { IVY_JARS, type Ivy } from './ivy.js';
import type { Module } from './ivy-report.js';
import { JarDownloads, type Downloaded, type KnownJars } from './jar-downloads.js';
import { PomRelay } from './pom-relay.js';

/** The site lacks a release, or something that it needs. */
export class NotOnSite extends UserError {
  /** `group:artifact`, if it is the very jar that was asked for. */
  module?: string;
}

export interface Resolution {
  modules: Module[];
  jars: Downloaded[];
  /** The site has the jar of each, but no POM to say what it needs. */
  withoutPom: Module[];
}

interface WantedFile {
  release: Release;
  module: Module;
  isOptional: boolean;
}

/** Works out which files some jars need, and downloads them. */
export class Resolver {
  readonly downloads: JarDownloads;
  private readonly relay: PomRelay;
  private ivy: Ivy | undefined;

  constructor(
    readonly site: URL,
    readonly network: Network,
    private readonly store: Store,
    /** The program that runs Ivy. With none, each jar is taken by itself. */
    readonly java: string | undefined,
    readonly projectsJava: number | undefined,
    earlier: KnownJars,
  ) {
    this.downloads = new JarDownloads(site, store, [
      { files: IVY_JARS, source: 'antkit' },
      earlier,
    ]);
    this.relay = new PomRelay(site, network, projectsJava);
  }

  async has(release: Release): Promise<boolean> {
    return (await this.pomOf(release)) !== undefined || (await this.jarOf(release)) !== undefined;
  }

  /** Quietly, as it may be one of many that are only looked at. */
  jarOf(release: Release): Promise<Downloaded | undefined> {
    return unlessMissing(this.downloads.get(repositoryPath(release), quietly(this.network)));
  }

  async resolve(roots: Release[], network = this.network): Promise<Resolution> {
    this.ivy ??= {
      java: this.java ?? 'java',
      jar: await this.ivyJar(),
      work: this.store.work,
      relay: this.relay,
    };
    const modules = await chooseModules(this.ivy, roots);
    const [items, withoutPom]: [WantedFile[], Module[]] = [[], []];
    for (const module of modules) {
      const pom = await this.pomOf(checked(module, undefined));
      if (pom === undefined) withoutPom.push(module);
      else if (module.hasFailed) throw unusablePom(module, this.relay.missing);
      items.push(...filesOf(pom === undefined ? withPlainJar(module, roots) : module, pom));
    }
    if (items.length > MOST_LOCKED_JARS)
      throw new UserError('these jars need over 1,000 files, which is the limit.', 'Pin fewer.');
    const label = `${countJars(items)} from ${showAddress(this.site)}`;
    const jars = await downloadSeveral({ items, label }, network, (item, own) =>
      this.download(item, own),
    );
    return { modules, jars: jars.flat(), withoutPom };
  }

  private async download(
    { release, module, isOptional }: WantedFile,
    network: Network,
  ): Promise<Downloaded[]> {
    try {
      return [await this.downloads.get(repositoryPath(release), network)];
    } catch (error) {
      if (!isMissing(error)) throw error;
      if (isOptional) return [];
      throw new NotOnSite(
        `${showAddress(this.site)} lacks ${spellCoordinates(release)}${neededBy(module)}.`,
        `${error.problem}\nCheck the name, or ${ANOTHER_MAVEN_SITE}.`,
      );
    }
  }

  private async pomOf(release: Release): Promise<string | undefined> {
    const path = repositoryPath({ ...release, classifier: undefined }, 'pom');
    return (await this.relay.read(path))?.toString();
  }

  private async ivyJar(): Promise<string> {
    const stored = IVY_JARS.map(soundStoredJar).find(Boolean);
    if (stored !== undefined) return stored;
    // Which Ivy runs changes no pin, so one that the site refuses is passed over too.
    const refusals: DownloadFailure[] = [];
    for (const { path } of IVY_JARS) {
      try {
        const jar = await this.downloads.get(path, this.network);
        const kept = soundStoredJar(await this.downloads.keep(jar));
        if (kept === undefined) continue;
        for (const { problem } of refusals)
          this.network.reporter.say(`Took an earlier Ivy: ${problem}`);
        return kept;
      } catch (error) {
        if (!mayBeElsewhere(error)) throw error;
        if (error.kind === 'refused') refusals.push(error);
      }
    }
    throw (
      refusals[0] ??
      new UserError(
        `${showAddress(this.site)} lacks Ivy, which works out what the jars need.`,
        `Add one of these to it, or ${ANOTHER_MAVEN_SITE}:\n${IVY_JARS.map(({ path }) => path).join('\n')}`,
      )
    );
  }
}

export function quietly(network: Network): Network {
  return { ...network, reporter: { ...network.reporter, progress: () => NO_PROGRESS } };
}

export function neededBy({ callers }: Module): string {
  const caller = callers.find((one) => moduleOf(one) !== 'antkit:pins');
  return caller ? `, which ${spellCoordinates(caller)} needs` : '';
}

/** Whatever a POM says of its packaging, Maven puts the module's jar on a classpath if there is one. */
function filesOf(module: Module, pom: string | undefined): WantedFile[] {
  const isOnlyPom = /<packaging>\s*pom\s*</.test(pom ?? '');
  const files = new Map<string | undefined, WantedFile>();
  for (const { classifier, extension } of module.artifacts) {
    const isOptional = extension !== 'jar' || (isOnlyPom && classifier === undefined);
    const release = checked(module, classifier);
    if (!isOptional || !files.has(classifier))
      files.set(classifier, { release, module, isOptional });
  }
  return [...files.values()];
}

/** As in Maven, a module with no POM is just the jar that was asked for. */
function withPlainJar(module: Module, roots: Release[]): Module {
  const asked = roots.filter((root) => moduleOf(root) === moduleOf(module));
  const artifacts = (asked.length > 0 ? asked : [module]).map(({ classifier }) => ({
    classifier,
    extension: 'jar',
  }));
  return { ...module, artifacts };
}

/** Ivy says only "not found", whatever the cause. */
function unusablePom(module: Module, missing: Set<string>): UserError {
  const lacking = [...missing].slice(0, 5).map((path) => `The site lacks ${path}`);
  return new NotOnSite(
    `Ivy cannot use the POM of ${spellCoordinates(module)}${neededBy(module)}: it is damaged, or its parent or a POM that it imports is missing.`,
    [...lacking, `Pin another version, or ${ANOTHER_MAVEN_SITE}.`].join('\n'),
  );
}

/** A POM's text becomes a path, and a line of the lock. */
function checked(module: Module, classifier: string | undefined): Release {
  try {
    return parseRelease(spellCoordinates({ ...module, classifier }));
  } catch (error) {
    throw new UserError(
      `${moduleOf(module)}${neededBy(module)}, cannot be locked:`,
      `${(error as Error).message}\nPin another version of the jar that needs it.`,
    );
  }
}
