import { ArrowDown, ArrowUp } from 'lucide-react';
import type { ReactNode } from 'react';

export interface Sorting<Order> {
  order: Order;
  descending: boolean;
}

interface Props<Order> {
  order: Order;
  label: string;
  sorting: Sorting<Order>;
  onSort: (sorting: Sorting<Order>) => void;
  /** Numbers are set right, and sort with the largest first. */
  isNumber?: boolean;
}

export function SortHeader<Order>({ order, label, sorting, onSort, isNumber = false }: Props<Order>): ReactNode {
  const isActive = sorting.order === order;
  const Arrow = sorting.descending ? ArrowDown : ArrowUp;
  const way = sorting.descending ? 'descending' : 'ascending';
  return (
    <th scope="col" className={isNumber ? 'esp-number' : undefined} aria-sort={isActive ? way : undefined}>
      <button type="button" onClick={() => onSort({ order, descending: isActive ? !sorting.descending : isNumber })}>
        {label}
        {isActive && <Arrow size={11} aria-hidden />}
      </button>
    </th>
  );
}
