import { weakest, type Certainty } from '../certainty.js';
import { definedTag, localName, type Element } from '../element.js';
import type { Scope } from './scope.js';
import { childrenNamed, isTrue, type Task } from './task.js';

/** Takes in a `<macrodef>` or a `<presetdef>`. `head` has its attributes. */
export function define(given: Element, head: Task, scope: Scope): void {
  const { definitions, certainty } = scope;
  const tag = definedTag(head.attributes.name ?? '', head.attributes.uri);
  const earlier = definitions[tag];
  let element = given;
  if (given.tag === 'presetdef') {
    // It may take the name of the very task that it presets.
    element = { ...given, children: given.children.map((task) => withPreset(task, scope)) };
  } else if (earlier?.element.tag === 'macrodef' && certainty !== 'sure') {
    element = eitherMacro(earlier.element, given, weakest(earlier.certainty, certainty));
  }
  definitions[tag] = { element, certainty };
}

/** The task that a call stands for. The call's own attributes win. */
export function withPreset(call: Element, { definitions }: Scope): Element {
  const { element, certainty = 'sure' } = definitions[call.tag] ?? {};
  const preset = element?.tag === 'presetdef' ? element.children[0] : undefined;
  if (preset === undefined) return call;
  return {
    ...call,
    tag: preset.tag,
    attributes: { ...lowerCased(preset), ...lowerCased(call) },
    children: [...preset.children, ...call.children],
    doubt: certainty === 'sure' ? call.doubt : certainty,
  };
}

/** The tasks that a call of this macro runs. */
export function expandMacro(macro: Element, call: Element, { walk }: Scope): Element[] {
  const given = lowerCased(call);
  const values = new Map<string, string>();
  const fill = (text: string): string =>
    text.replace(/@@|@\{([^@{}]*)\}/g, (whole, name?: string) => {
      const value = name === undefined ? '@' : (values.get(name.toLowerCase()) ?? whole);
      // Macros that each double a value must end too.
      return walk.reader.take('elements', value.length >> 6) ? value : whole;
    });
  for (const { attributes } of childrenNamed(macro, 'attribute')) {
    const name = attributes.name?.toLowerCase() ?? '';
    values.set(name, given[name] ?? fill(attributes.default ?? ''));
  }

  const slots = new Map<string, Element[]>();
  for (const { attributes } of childrenNamed(macro, 'element')) {
    const name = attributes.name?.toLowerCase() ?? '';
    const holders = call.children.filter(({ tag }) => localName(tag).toLowerCase() === name);
    const held = holders.flatMap(({ children }) => children);
    slots.set(name, isTrue(attributes.implicit) ? call.children : held);
  }
  const copy = (element: Element, hasSlots: boolean): Element[] => {
    if (!walk.reader.take('elements')) return [];
    const slot = hasSlots ? slots.get(localName(element.tag).toLowerCase()) : undefined;
    if (slot !== undefined) return slot.flatMap((one) => copy(one, false));
    const attributes: Element['attributes'] = {};
    for (const [name, text = ''] of Object.entries(element.attributes))
      attributes[name] = fill(text);
    const children = element.children.flatMap((child) => copy(child, hasSlots));
    return [{ ...element, attributes, children }];
  };
  return bodyOf(macro).flatMap((task) => copy(task, true));
}

/** NetBeans defines one macro in several guarded targets. A task that they share is run for sure. */
function eitherMacro(earlier: Element, later: Element, certainty: Certainty): Element {
  const key = ({ tag, attributes }: Element): string => JSON.stringify([tag, attributes]);
  const doubt = certainty === 'sure' ? undefined : certainty;
  const [before, after] = [bodyOf(earlier), bodyOf(later)];
  const doubts = new Map(before.map((task) => [key(task), task.doubt]));
  const kept = new Set(after.map(key));
  const children = [
    ...after.map((task) => ({
      ...task,
      doubt: doubts.has(key(task)) ? doubts.get(key(task)) : doubt,
    })),
    ...before.filter((task) => !kept.has(key(task))).map((task) => ({ ...task, doubt })),
  ];
  const rest = later.children.filter(({ tag }) => tag !== 'sequential');
  return { ...later, children: [...rest, { ...later, tag: 'sequential', children }] };
}

function bodyOf(macro: Element): Element[] {
  return childrenNamed(macro, 'sequential')[0]?.children ?? [];
}

function lowerCased({ attributes }: Element): Element['attributes'] {
  const entries = Object.entries(attributes).map(([name, text]) => [name.toLowerCase(), text]);
  return Object.fromEntries(entries) as Element['attributes'];
}
