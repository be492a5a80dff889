import type { Given } from '../../../start/model/decisions.js';
import { setting } from '../../../start/model/request.js';
import type { ReadBuild } from '../analysis/read-build.js';
import type { Compilation } from '../model/facts.js';
import { addToConf, advise, findingAt, type Finding } from '../model/finding.js';
import { FIRST_TO_DEFAULT_TO_UTF8 } from '../model/jdk-changes.js';
import { isEveryday, needAt } from '../model/need.js';
import { spellNeed, spellPlace } from '../model/wording.js';
import type { Tools } from './rule.js';

const PROPERTY = '-Dfile.encoding=';
/** It reads any bytes, and is what most such sources were written in. */
export const GUESSED_ENCODING = 'ISO-8859-1';
/** Up to this level, javac only warns of a character that it cannot read. */
const LAST_LENIENT_LEVEL = 5;

type Default = 'UTF-8' | 'ASCII' | 'another';

/** Sources that are not ASCII, in a `<javac>` that leaves their encoding to the machine. */
export function encodingFindings(build: ReadBuild, { java, isPinning }: Tools): Finding[] {
  const { given, facts, sources } = build;
  if (given.project?.jvmOptions.some((option) => option.startsWith(PROPERTY))) return [];
  const marked = facts.compilations
    .filter(({ hasEncoding, certainty }) => !hasEncoding && certainty !== 'optional')
    .flatMap((compilation) =>
      compilation.sources.flatMap((file) => {
        const { nonAscii } = sources.read(file);
        return nonAscii ? { compilation, ...nonAscii } : [];
      }),
    );
  const everyday = marked.filter(({ compilation }) => isEveryday(compilation.goal));
  const first = everyday.find(({ isUtf8 }) => !isUtf8) ?? everyday[0];
  if (first === undefined) return [];

  const { compilation, isUtf8 } = first;
  const here = defaultEncoding(given, java, compilation);
  const failsHere =
    (here === 'ASCII' || (here === 'UTF-8' && !isUtf8)) &&
    (compilation.level ?? Infinity) > LAST_LENIENT_LEVEL;
  // From Java 18 every machine reads UTF-8. With no pin, a teammate may have such a Java.
  const isPinned = isPinning || given.project?.java !== undefined;
  const failsElsewhere =
    isUtf8 && here !== 'another' && java < FIRST_TO_DEFAULT_TO_UTF8 && isPinned;
  if (!failsHere && !(failsElsewhere && here === 'UTF-8')) return [];

  const encoding = isUtf8 ? 'UTF-8' : GUESSED_ENCODING;
  const need = needAt(first, compilation, `a character that is not ${isUtf8 ? 'ASCII' : 'UTF-8'}`);
  const where = failsHere
    ? `so Java ${java} reads it as ${here} here`
    : `so Java ${java} cannot read it where the locale is not UTF-8`;
  const guess = isUtf8 ? '' : ` That the source is in ${encoding} is a guess.`;
  const cause = `${spellNeed(need)} stops javac. The <javac> at ${spellPlace(compilation)} names no encoding, ${where}.${guess}`;
  const attribute = `Add encoding="${encoding}" to that <javac>.`;
  // A forked javac gets no option of Ant's JVM.
  const remedy = compilation.isForked
    ? advise(attribute)
    : addToConf({ jvmOptions: [PROPERTY + encoding] });
  const changesPlainAnt = !isUtf8 && compilation.goal !== undefined;
  return [
    {
      ...findingAt(need, 'encoding', cause, remedy),
      isOnlyElsewhere: !failsHere,
      risk: changesPlainAnt
        ? 'Every other target would read and write that encoding too.'
        : undefined,
      alternative: compilation.isForked ? undefined : attribute.replace('Add', 'Or add'),
    },
  ];
}

/** What that Java takes a source to be on this machine. */
function defaultEncoding(given: Given, java: number, { isForked }: Compilation): Default {
  const { request, host, jvmOptions = [], notes } = given;
  const words = [
    ...(setting(request, 'JAVA_TOOL_OPTIONS') ?? '').split(/\s+/),
    ...(isForked ? [] : jvmOptions.map(({ text }) => text)),
  ];
  const named = words.findLast((word) => word.startsWith(PROPERTY));
  if (named !== undefined) return /utf-?8$/i.test(named) ? 'UTF-8' : 'another';
  if (java >= FIRST_TO_DEFAULT_TO_UTF8) return 'UTF-8';
  if (host.platform === 'win32') return 'another';
  const locale = ['LC_ALL', 'LC_CTYPE', 'LANG']
    .map(
      (name) => notes.environment.find((one) => one.name === name)?.value ?? setting(request, name),
    )
    .find(Boolean);
  if (/utf-?8/i.test(locale ?? '')) return 'UTF-8';
  // With no locale, a Mac may give either.
  const isPlain = locale === undefined ? host.platform !== 'darwin' : /^(C|POSIX)$/.test(locale);
  return isPlain ? 'ASCII' : 'another';
}
