import { weakest, type Certainty, type Doubt } from '../certainty.js';
import { definedTag, localName, type Element } from '../element.js';
import type { Properties } from '../properties.js';
import type { Scope } from './scope.js';
import { childrenNamed, isSameElement, isTrue, type Task } from './task.js';

/** What stands for an `@{name}`. */
interface Argument {
  text: string;
  /** The same before its properties were filled in, if it would come to the same later. */
  written?: string;
}

const PARAMETER = /@@|@\{([^@{}]*)\}/g;

/** Takes in a `<macrodef>` or a `<presetdef>`. `head` has its attributes. */
export function define(given: Element, head: Task, scope: Scope): void {
  const { definitions, localCertainty: certainty, properties } = scope;
  const tag = definedTag(head.attributes.name ?? '', head.attributes.uri);
  const children = given.children.map((child) =>
    // A preset may take the name of the very task that it presets.
    given.tag === 'presetdef' ? withPreset(child, scope) : withDefault(child, properties),
  );
  let element = { ...given, children };
  if (given.tag === 'macrodef' && certainty !== 'sure') {
    const earlier = definitions.get(tag);
    if (earlier?.element.tag === 'macrodef' && !isSameElement(earlier.element, element))
      element = eitherMacro(earlier.element, element, weakest(earlier.certainty, certainty));
  }
  definitions.set(tag, { element, certainty });
}

/** The task that a call stands for. The call's own attributes win. */
export function withPreset(call: Element, { definitions }: Scope): Element {
  const { element, certainty = 'sure' } = definitions.get(call.tag) ?? {};
  const preset = element?.tag === 'presetdef' ? element.children[0] : undefined;
  if (preset === undefined) return call;
  return {
    ...call,
    tag: preset.tag,
    attributes: { ...lowerCased(preset), ...lowerCased(call) },
    children: [...preset.children, ...call.children],
    text: call.text || preset.text,
    doubt: certainty === 'sure' ? call.doubt : certainty,
  };
}

/** The tasks that a call of this macro runs. */
export function expandMacro(macro: Element, call: Element, { walk, properties }: Scope): Element[] {
  const given = lowerCased(call);
  const values = new Map<string, Argument>();
  const fill = (text: string, isUsedNow: boolean): string => {
    if (!text.includes('@')) return text;
    // Rules ask which property gave a value, so an argument stays as written where it can.
    const keepsWritten = isUsedNow && !/\$(@|\{[^}]*@)/.test(text);
    return text.replace(PARAMETER, (whole, name?: string) => {
      const argument = name === undefined ? { text: '@' } : values.get(name.toLowerCase());
      const value = (keepsWritten ? argument?.written : undefined) ?? argument?.text ?? whole;
      // Macros that each double a value must end too.
      return walk.reader.take('elements', value.length >> 6) ? value : whole;
    });
  };
  for (const parameter of childrenNamed(macro, 'attribute', 'text')) {
    const { name: written = '', doubleexpanding = 'true', trim, ...rest } = lowerCased(parameter);
    const name = written.toLowerCase();
    const isText = parameter.tag.toLowerCase() === 'text';
    const value = isText ? (isTrue(trim) ? call.text.trim() : call.text) || undefined : given[name];
    const text =
      value === undefined
        ? fill(rest.default ?? '', false)
        : isTrue(doubleexpanding)
          ? expandIfSure(value, properties)
          : value;
    values.set(name, argumentOf(text, value ?? rest.writtendefault, properties));
  }

  const slots = slotsOf(macro, call);
  const copy = (element: Element, hasSlots: boolean, isUsedNow: boolean): Element[] => {
    if (!walk.reader.take('elements')) return [];
    const slot = hasSlots ? slots.get(localName(element.tag).toLowerCase()) : undefined;
    if (slot !== undefined) {
      const held = slot.flatMap((one) => copy(one, false, isUsedNow));
      return element.doubt ? held.map((one) => ({ ...one, doubt: element.doubt })) : held;
    }
    const attributes: Element['attributes'] = {};
    for (const [name, text = ''] of Object.entries(element.attributes))
      attributes[name] = fill(text, isUsedNow);
    const defines = element.tag === 'macrodef' || element.tag === 'presetdef';
    const children = element.children.flatMap((one) => copy(one, hasSlots, isUsedNow && !defines));
    return [{ ...element, attributes, children, text: fill(element.text, isUsedNow) }];
  };
  return bodyOf(macro).flatMap((task) => copy(task, true, true));
}

/** Ant fills in the properties of a default when the macro is defined. */
function withDefault(parameter: Element, properties: Properties): Element {
  if (parameter.tag.toLowerCase() !== 'attribute') return parameter;
  const attributes = lowerCased(parameter);
  const written = attributes.default;
  if (!written?.includes('$')) return parameter;
  const text = expandIfSure(written, properties);
  return { ...parameter, attributes: { ...attributes, default: text, writtendefault: written } };
}

/** What is in doubt stays as it is written, so that the doubt shows where it is used. */
function expandIfSure(text: string, properties: Properties): string {
  return properties.certaintyOf(text) === 'sure' ? properties.expand(text) : text;
}

function argumentOf(text: string, written: string | undefined, properties: Properties): Argument {
  const isPlain = written !== undefined && written !== text && !/[$@]/.test(text);
  return isPlain && expandIfSure(written, properties) === text ? { text, written } : { text };
}

/** The elements that a call gives for each `<element>` of its macro. */
function slotsOf(macro: Element, call: Element): Map<string, Element[]> {
  const slots = new Map<string, Element[]>();
  for (const { attributes } of childrenNamed(macro, 'element')) {
    const name = attributes.name?.toLowerCase() ?? '';
    const holders = call.children.filter(({ tag }) => localName(tag).toLowerCase() === name);
    const held = holders.flatMap(({ children }) => children);
    slots.set(name, isTrue(attributes.implicit) ? call.children : held);
  }
  return slots;
}

/** NetBeans defines one macro in several guarded targets. What they share is run for sure. */
function eitherMacro(earlier: Element, later: Element, certainty: Certainty): Element {
  const doubt = certainty === 'sure' ? undefined : certainty;
  const defaults = new Map(
    childrenNamed(earlier, 'attribute').map(({ attributes }) => [attributes.name, attributes]),
  );
  const parameters = later.children
    .filter(({ tag }) => tag !== 'sequential')
    .map((one) => {
      const { name, default: text } = one.attributes;
      const other = defaults.get(name);
      if (other === undefined || other.default === text) return one;
      // A parameter that is left in place counts as unknown.
      return { ...one, attributes: { name, default: `@@{${name}}` } };
    });
  const children = eitherOf(bodyOf(earlier), bodyOf(later), doubt);
  return { ...later, children: [...parameters, { ...later, tag: 'sequential', children }] };
}

function eitherOf(before: Element[], after: Element[], doubt: Doubt | undefined): Element[] {
  const keyOf = ({ tag, attributes, text }: Element): string =>
    JSON.stringify([tag, attributes, text]);
  const unmatched = new Map<string, Element[]>();
  for (const one of before)
    if (unmatched.get(keyOf(one))?.push(one) === undefined) unmatched.set(keyOf(one), [one]);
  const merged = after.map((one): Element => {
    const twin = unmatched.get(keyOf(one))?.shift();
    if (twin === undefined) return { ...one, doubt };
    return { ...one, doubt: twin.doubt, children: eitherOf(twin.children, one.children, doubt) };
  });
  return [...merged, ...[...unmatched.values()].flat().map((one) => ({ ...one, doubt }))];
}

function bodyOf(macro: Element): Element[] {
  return childrenNamed(macro, 'sequential')[0]?.children ?? [];
}

function lowerCased({ attributes }: Element): Element['attributes'] {
  const entries = Object.entries(attributes).map(([name, text]) => [name.toLowerCase(), text]);
  return Object.fromEntries(entries) as Element['attributes'];
}
