import { UserError } from '../../../base/errors/user-error.js';
import { argumentFile } from './argument-file.js';
import { fitsCommandLine } from '../../model/command-limit.js';
import type { Context } from '../../model/context.js';
import type { Given } from '../../model/decisions.js';
import { saysNoUserLib } from '../../model/options.js';
import { byAntkit, wordsFrom, type PathPart, type Word } from '../../model/plan.js';

export const LAUNCHER_CLASS = 'org.apache.tools.ant.launch.Launcher';

export type Start = Given<'java' | 'jvmOptions' | 'classpath' | 'options' | 'antArguments'>;

const origin = byAntkit("Ant's Launcher");

/** All that follows the JVM's options, for a start through Launcher. */
export function launcherWords(context: Start): Word[] {
  const { classpath, options } = context;
  const start = ['-classpath', joinParts(context, classpath.boot), LAUNCHER_CLASS];
  const asStock = [...wordsFrom(origin, start), ...inStockOrder(context)];
  const forAnt = new Set(context.antArguments);
  const own = asStock.filter((word) => !forAnt.has(word)).map(({ text }) => text);
  if (fitsCommandLine(context, own)) return asStock;

  // Ant's own arguments stay out of the file, as they may hold secrets.
  const flags = [
    ...(options.noUserLib || classpath.namesUserLib ? ['-nouserlib'] : []),
    ...(options.launchDiag ? ['--launchdiag'] : []),
    ...(options.mainClass ? ['-main', options.mainClass.text] : []),
  ];
  const short = argumentFile(context, context.java, own) ?? inPieces(context, [...start, ...flags]);
  return [...wordsFrom(origin, short), ...context.antArguments];
}

export function joinParts({ paths }: Context, parts: PathPart[]): string {
  return parts.map(({ text }) => text).join(paths.javaDelimiter);
}

/** Each word stays where the stock scripts put it: builds read sun.java.command to find their targets. */
function inStockOrder(context: Start): Word[] {
  const { antArguments, options } = context;
  const { cp, libs, last, namesUserLib } = context.classpath;
  const path = (option: string, parts: PathPart[]): Word[] =>
    wordsFrom(origin, [option, joinParts(context, parts)]);
  const translated = new Map(options.forAnt.map((word, index) => [word, antArguments[index]]));
  const handOver = ([word, value]: [Word, Word?]): Word[] => {
    if (value === undefined) return [translated.get(word) ?? word];
    if (value === options.mainClass) return [word, value];
    if (value === options.classpath) return path('-cp', cp);
    // What a policy has denied is no longer among the options.
    const parts = libs.get(value);
    return parts ? path('-lib', parts) : [];
  };
  const typedAt = options.inOrder.findIndex(([word]) => word.origin.kind === 'command-line');
  const handed = options.inOrder.map(handOver);
  const typed = typedAt < 0 ? [] : handed.splice(typedAt);
  const passesVariable =
    options.classpath === undefined && (cp.length > 0 || context.request.shell !== 'cmd');
  const addsNoUserLib = namesUserLib || (options.noUserLib && !saysNoUserLib(options));
  return [
    ...handed.flat(),
    ...(passesVariable ? path('-cp', cp) : []),
    ...typed.flat(),
    ...wordsFrom(origin, addsNoUserLib ? ['-nouserlib'] : []),
    ...(last.length > 0 ? path('-lib', last) : []),
  ];
}

/** With no argument file: -cp cannot be repeated, but -lib can, and it reads a jar in the same way. */
function inPieces(context: Start, start: string[]): string[] {
  const { cp, libs, last } = context.classpath;
  const kept = cp.findLastIndex(({ entries }) => entries[0]?.kind === 'folder') + 1;
  const rest = [cp.slice(kept), ...libs.values(), last]
    .flat()
    .filter(({ entries }) => entries.length > 0);
  const wordsFor = (places: string[]): string[] => [
    ...start,
    ...(kept > 0 ? ['-cp', joinParts(context, cp.slice(0, kept))] : []),
    ...places.flatMap((place) => ['-lib', place]),
  ];
  const eachNamed = wordsFor(rest.map(({ text }) => text));
  if (fitsCommandLine(context, eachNamed)) return eachNamed;

  const byFolder = wordsFor([...new Set(rest.map(({ text, foundIn }) => foundIn ?? text))]);
  if (!fitsCommandLine(context, byFolder)) {
    throw new UserError(
      'the command line for Java is longer than this platform allows.',
      'Give -lib folders in place of single jars, or move -D options to a -propertyfile.',
    );
  }
  context.notes.warnings.push(
    "there are too many jars to name, so each dir/* is passed as -lib dir, in the file system's order. To avoid this warning, write -lib dir yourself.",
  );
  return byFolder;
}
