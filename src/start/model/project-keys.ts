// Every key of antkit.conf. The parser, doctor, pin and antw go by this table, and a test holds the reference to it.
import { SITE_KEYS, spellPin, wantedJdk, type ProjectSettings } from './project.js';
import { spellProperty } from './property.js';

export interface ProjectKey {
  name: string;
  /** A `token` is one short word with a fixed form, and a `site` an address. `words` are split as a command line is. */
  form: 'token' | 'words' | 'path' | 'site' | 'property';
  mayRepeat: boolean;
  /** The key without which this one means nothing. */
  goesWith?: string;
  valuesIn: (settings: ProjectSettings) => string[];
}

const pin = (
  name: string,
  value: (settings: ProjectSettings) => string | undefined,
): ProjectKey => ({
  name,
  form: 'token',
  mayRepeat: false,
  valuesIn: (settings) => [value(settings) ?? []].flat(),
});

export const PROJECT_KEYS: ProjectKey[] = [
  pin('ant', ({ ant }) => ant),
  { ...pin('ant-sha512', ({ antSha512 }) => antSha512), goesWith: 'ant' },
  pin('java', (settings) => {
    const jdk = wantedJdk(settings);
    return jdk && spellPin(jdk);
  }),
  { name: 'jvm-options', form: 'words', mayRepeat: true, valuesIn: ({ jvmOptions }) => jvmOptions },
  {
    name: 'ant-arguments',
    form: 'words',
    mayRepeat: true,
    valuesIn: ({ antArguments }) => antArguments,
  },
  { name: 'lib', form: 'path', mayRepeat: true, valuesIn: ({ lib }) => lib },
  { name: 'jar', form: 'token', mayRepeat: true, valuesIn: ({ jars }) => jars },
  {
    name: 'property',
    form: 'property',
    mayRepeat: true,
    valuesIn: ({ properties = [] }) => properties.map(spellProperty),
  },
  ...SITE_KEYS.map((name): ProjectKey => ({
    ...pin(name, ({ sites }) => sites?.[name]),
    form: 'site',
  })),
];

export function keysWhere(matches: (key: ProjectKey) => boolean): string[] {
  return PROJECT_KEYS.filter(matches).map(({ name }) => name);
}
