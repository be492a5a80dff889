import { BUILD_FILE_OPTIONS, FIND_OPTIONS } from '../../base/settings/ant-options.js';
import { valueAfter } from './option-values.js';

/** The part of Ant's arguments that decides which targets there are. */
export interface BuildChoice {
  buildFile?: string;
  /** Set by -find: the name to look for, going up. */
  sought?: string;
  definitions: Map<string, string>;
  propertyFiles: string[];
}

export const DEFAULT_BUILD_FILE = 'build.xml';

export function readBuildChoice(words: string[]): BuildChoice {
  const choice: BuildChoice = { definitions: new Map(), propertyFiles: [] };
  for (const [option, value] of withValues(words)) {
    if (BUILD_FILE_OPTIONS.includes(option)) choice.buildFile = value;
    else if (FIND_OPTIONS.includes(option)) choice.sought = value ?? DEFAULT_BUILD_FILE;
    else if (option === '-propertyfile' && value) choice.propertyFiles.push(value);
    else if (option.startsWith('-D')) {
      const [name = '', inline] = option.slice(2).split(/=(.*)/s);
      choice.definitions.set(name, inline ?? value ?? '');
    }
  }
  return choice;
}

/** Pairs each option with its value. Any other word stands alone. */
export function withValues(words: string[]): [word: string, value?: string][] {
  const remaining = words.values();
  return Array.from(remaining, (word) => [
    word,
    valueAfter(word) ? remaining.next().value : undefined,
  ]);
}
