import type { ModelClass, ModelNode } from '../../../decision/model.ts';
import { checkCount } from '../../../errors/limits.ts';
import { CAPACITY } from '../../capacity.ts';
import type { XmlElement } from '../../xml/element.ts';
import { isNumeric, listedValues } from './fields.ts';

/** The classes that the target field lists, then any others in the order in which they are met. */
export class Classes {
  readonly list: ModelClass[] = [];
  readonly isListed: boolean;
  private readonly isNumeric: boolean;
  private readonly indexByKey = new Map<string | number, number>();
  private zerosGiven = 0;

  constructor(target: XmlElement | undefined) {
    this.isNumeric = isNumeric(target?.attributes.dataType);
    for (const label of target ? listedValues(target) : []) this.indexOf(label);
    this.isListed = this.list.length > 0;
  }

  /** One for each class. A node may list only a few, so these can far outgrow the file. */
  zeros(count = this.list.length): number[] {
    this.zerosGiven += count;
    checkCount(this.zerosGiven, CAPACITY.leafValues);
    return Array(count).fill(0);
  }

  /** A class that the target does not list may be met after this node was read. */
  pad(node: ModelNode): void {
    const { length } = this.list;
    for (const key of ['counts', 'shares'] as const) {
      const amounts = node[key];
      if (amounts && amounts.length < length) node[key] = amounts.concat(this.zeros(length - amounts.length));
    }
  }

  indexOf(label: string): number {
    // A node may write 1.0 for the class 1.
    const key = this.isNumeric && !Number.isNaN(Number(label)) ? Number(label) : label;
    const index = this.indexByKey.get(key) ?? this.list.push({ name: label }) - 1;
    this.indexByKey.set(key, index);
    return index;
  }
}
