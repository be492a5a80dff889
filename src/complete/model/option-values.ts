import { optionNamed } from '../../base/settings/ant-options.js';
import { FILES, NOTHING, offerPlain, type Suggestion } from './suggestion.js';

const PRIORITIES = offerPlain(Array.from({ length: 10 }, (_, index) => String(index + 1)));

const antClasses = (...names: string[]): Suggestion =>
  offerPlain(names.map((name) => `org.apache.tools.ant.${name}`));
const LOGGERS = antClasses(
  ...['DefaultLogger', 'NoBannerLogger', 'XmlLogger'],
  ...['AnsiColor', 'BigProject', 'Mail', 'Profile', 'SimpleBigProject', 'Timestamped'].map(
    (name) => `listener.${name}Logger`,
  ),
);
const LISTENERS = antClasses(
  'XmlLogger',
  'listener.CommonsLoggingListener',
  'listener.Log4jListener',
);
const HANDLERS = antClasses(
  ...['Default', 'Greedy', 'PropertyFile', 'Secure'].map((name) => `input.${name}InputHandler`),
);

const CHOICES: Record<string, Suggestion> = {
  '-logger': LOGGERS,
  '-listener': LISTENERS,
  '-inputhandler': HANDLERS,
  '-nice': PRIORITIES,
  '-main': NOTHING,
};

/** What follows the word, if it is an option that takes the next word as its value. */
export function valueAfter(word: string): Suggestion | undefined {
  if (/^-D[^=]+$/.test(word)) return NOTHING;
  return optionNamed(word)?.value && (CHOICES[word] ?? FILES);
}
