import { ANT_OPTIONS } from '../../base/settings/ant-options.js';

const USAGE_WIDTH = 23;

/** What `ant --help` prints before Ant's own options. */
export function scriptHelp(): string {
  const lines = ANT_OPTIONS.flatMap(({ help: [usage, ...text] = [''] }) =>
    text.map((line, index) => `  ${(index === 0 ? usage : '').padEnd(USAGE_WIDTH)}${line}`),
  );
  return `ant [script options] [options] [target [target2 [target3] ..]]
Script Options:
${lines.join('\n')}
For example: ant --explain -lib extras jar

`;
}
