import type { Element } from '../element.js';

/**
 * The top-level `<property>` tasks and properties files that have had their effect. A call that
 * inherits all properties goes through the top level again, and skipping these is most of that.
 */
export class Settled {
  private readonly own = new Set<Element | string>();

  constructor(private readonly inherited?: Settled) {}

  has(item: Element | string): boolean {
    return this.own.has(item) || (this.inherited?.has(item) ?? false);
  }

  add(item: Element | string): void {
    this.own.add(item);
  }
}

/** Whether the task does nothing but set one property, and the same one each time. */
export function isPlainProperty({ tag, attributes, children }: Element): boolean {
  if (tag !== 'property' || children.length > 0 || attributes.name?.includes('$') !== false)
    return false;
  return Object.keys(attributes).every((name) => /^(name|value|location|description)$/.test(name));
}
