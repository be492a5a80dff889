import { readSettings, readValue, readWords } from '../../../base/words/settings-file.js';
import { POLICY_FORMAT, SOURCES, isSource, type Rules, type Source } from '../../model/policy.js';

export function parsePolicy(file: string, bytes: Buffer, remedy = () => 'Fix the policy.'): Rules {
  const rules: Rules = { deny: [], allowLib: [], lib: [], jvmOptions: [], antArguments: [] };
  readSettings(file, bytes, {
    format: POLICY_FORMAT,
    keys: ['deny', 'java-home', 'allow-lib', 'lib', 'jvm-options', 'ant-arguments'],
    read: (key, value) => readRule(rules, key, value),
    check: () =>
      rules.deny.includes('java') && rules.javaHome === undefined
        ? ['deny', 'denying java needs a java-home, because otherwise PATH would choose the Java.']
        : undefined,
    remedy,
  });
  return rules;
}

function readRule(rules: Rules, key: string, value: string): void {
  if (key === 'deny') rules.deny.push(...readSources(value));
  else if (key === 'jvm-options') rules.jvmOptions.push(...readWords(value));
  else if (key === 'ant-arguments') rules.antArguments.push(...readWords(value));
  else if (key === 'allow-lib') rules.allowLib.push(readValue(value));
  else if (key === 'lib') rules.lib.push(readValue(value));
  else if (rules.javaHome !== undefined) throw new SyntaxError('java-home is given twice.');
  else rules.javaHome = readValue(value);
}

function readSources(value: string): Source[] {
  return (
    readWords(value)
      .join(',')
      .match(/[^,\s]+/g) ?? []
  ).flatMap((word) => {
    if (word === 'none') return [];
    if (isSource(word)) return word;
    throw new SyntaxError(`cannot deny "${word}". The choices are ${SOURCES.join(', ')}.`);
  });
}
