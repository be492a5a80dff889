import path from 'node:path';
import type { Compilation } from '../model/facts.js';
import { LAST_TO_RUN_PROCESSORS_UNASKED, lastJavaForLombok } from '../model/jdk-changes.js';
import { needAt, type JavaNeed } from '../model/need.js';
import { readEntry, versionOfJar } from './jar-index.js';
import type { ReadBuild } from './read-build.js';

const SERVICE = 'META-INF/services/javax.annotation.processing.Processor';
const ASKS_FOR_PROCESSORS = /^(-proc:|-processor|--processor|-A\w|@|\$\{)/;

/** What the annotation processors on the classpath of a `<javac>` ask of its Java. */
export function processorNeeds(compilation: Compilation, build: ReadBuild): JavaNeed[] {
  const { options, what } = compilation;
  if (options.includes('-proc:none')) return [];
  const { classes, sources } = build;
  const isAsked = options.some((option) => ASKS_FOR_PROCESSORS.test(option));
  const names = (): string[] => sources.namesIn(compilation.sources).map(({ name }) => name);
  const needs: JavaNeed[] = [];
  for (const location of placesOfProcessors(compilation, build)) {
    const isLombok = classes.index.has(location, 'lombok/');
    const name = path.basename(location);
    const version = isLombok ? versionOfJar(location) : undefined;
    const isUsed = isLombok && names().some((one) => one.startsWith('lombok.'));
    const last = version === undefined ? undefined : lastJavaForLombok(version, isUsed);
    if (last !== undefined) {
      const need = needAt(compilation, compilation, `${what} with Lombok ${version}`);
      needs.push({ ...need, to: last, mayPass: !isUsed, alternative: 'use a later Lombok' });
    }
    if (isAsked || isIdle(location, names())) continue;
    needs.push({
      ...needAt(compilation, compilation, `${what} with the annotation processor in ${name}`),
      to: LAST_TO_RUN_PROCESSORS_UNASKED,
      mayPass: !isUsed,
      reason: 'A later javac runs no processor unless it is asked to.',
      alternative: 'add <compilerarg value="-proc:full"/>',
    });
  }
  return needs;
}

/** The jars and folders of its path, and the sources of a processor that the build compiles first. */
function placesOfProcessors(compilation: Compilation, { facts, classes }: ReadBuild): string[] {
  const { locations } = compilation.path;
  const own = new Set(compilation.sourceFolders);
  const hasService = (location: string): boolean =>
    !own.has(location) && classes.index.has(location, SERVICE) && classes.exists(location);
  const isBuilt = (location: string): boolean =>
    location !== compilation.destination &&
    facts.outputs.reaching(location).some(({ kind }) => kind === 'compiled');
  const built = locations.some(isBuilt) ? processorSources(facts.compilations, hasService) : [];
  return [...new Set([...locations.filter(hasService), ...built])];
}

const withService = new WeakMap<Compilation[], string[]>();

function processorSources(all: Compilation[], hasService: (folder: string) => boolean): string[] {
  const folders =
    withService.get(all) ?? all.flatMap((one) => one.sourceFolders).filter(hasService);
  withService.set(all, folders);
  return folders.filter(hasService);
}

/**
 * Whether each processor there names the annotations that it is for, and no source imports one.
 * Libraries such as Log4j carry a processor that few of their users need.
 */
function isIdle(location: string, imports: string[]): boolean {
  const processors = readEntry(location, SERVICE)?.match(/^[\w.$]+/gm) ?? [];
  return processors.every((processor) => {
    const constants = readEntry(location, `${processor.replaceAll('.', '/')}.class`) ?? '';
    // Each string of a class file follows its length, so a lone star stands for all annotations.
    if (!constants.includes('SupportedAnnotationTypes') || constants.includes('\0\x01*'))
      return false;
    const packages = constants.match(/(?:[a-z]\w*\.){2,}(?=[A-Z*])/g) ?? [];
    const isImported = (name: string): boolean =>
      imports.some((one) => one.includes(name.slice(1)));
    return packages.length > 0 && !packages.some(isImported);
  });
}
