import {
  WITHOUT_JVM_OPTIONS,
  effectiveJvmOptions,
  groupJvmOptions,
} from '../../start/steps/java/jvm-variables.js';
import { describeOrigin } from '../../start/model/origin.js';
import type { Word } from '../../start/model/plan.js';
import { variableWords } from '../../start/steps/settings/variable-words.js';
import { splitJavaOptions } from '../../base/words/split-java.js';
import type { Setup } from './examine.js';
import type { Finding } from './finding.js';
import { editFile, setWords, useAnotherJdk } from './fixes.js';
import { NOT_FOR_A_TRIAL } from '../../start/steps/settings/trial-build.js';

/** Starts this Java with the options and `-version`. On a refusal, adds them one by one to see which. */
export function checkJvmOptions(setup: Setup): Finding[] {
  const { context, java } = setup;
  if (java === undefined || java.toFetch) return [];
  const refusal = (options: Word[]): string | undefined => {
    const output = context.host.run(
      java.command,
      [...options.map(({ text }) => text), '-version'],
      { environment: WITHOUT_JVM_OPTIONS },
    );
    if (output?.succeeded) return undefined;
    const lines = `${output?.stdout ?? ''}\n${output?.stderr ?? ''}`.match(/^\S.*/gm) ?? [];
    return (
      lines.find((line) => !/initialization of VM|Could not create|fatal exception/.test(line)) ??
      'it gives no reason'
    );
  };

  const options = groupJvmOptions(effectiveJvmOptions(context, java, setup.jvmOptions)).filter(
    ([option]) => !NOT_FOR_A_TRIAL.test(option.text),
  );
  if (refusal(options.flat()) === undefined) return [];
  const bare = refusal([]);
  if (bare !== undefined) {
    const fix = useAnotherJdk(context, ({ home }) => home !== java.home);
    return [
      {
        check: 'java-missing',
        severity: 'error',
        problem: `${java.command} does not start: ${bare}`,
        fix,
      },
    ];
  }

  const accepted: Word[] = [];
  const refused: { option: Word[]; reason: string }[] = [];
  for (const option of options) {
    // Only the JVM's own properties can stop it.
    const reason = /^-D(?!java\.|jdk\.|sun\.)/.test(option[0].text)
      ? undefined
      : refusal([...accepted, ...option]);
    if (reason === undefined) accepted.push(...option);
    else refused.push({ option, reason });
  }
  const allRefused = refused.flatMap(({ option }) => option.map(({ text }) => text));
  return refused.map(({ option, reason }) => {
    const { origin } = option[0] as Word;
    return {
      check: 'jvm-options',
      severity: 'error',
      problem: `Java ${java.version?.text ?? java.command} refuses an option from ${describeOrigin(origin)} (${reason}): ${option.map(({ text }) => text).join(' ')}`,
      fix:
        origin.kind === 'variable'
          ? withoutOptions(setup, origin.name, allRefused)
          : editFile(context, 'file' in origin ? origin.file : ''),
    };
  });
}

function withoutOptions({ context }: Setup, name: string, refused: string[]): string {
  const words =
    name === 'ANT_OPTS'
      ? variableWords(context.request, name).map(({ text }) => text)
      : splitJavaOptions(context.request.variables[name] ?? '');
  const kept = words.filter((word) => !refused.includes(word));
  const file =
    kept.length === words.length ? words.find((word) => word.startsWith('@')) : undefined;
  if (file !== undefined) return editFile(context, file.slice(1));
  return setWords(context, name, kept);
}
