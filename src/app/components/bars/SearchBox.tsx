import { ChevronDown, ChevronUp, ListFilter, Search } from 'lucide-react';
import type { KeyboardEvent, ReactNode } from 'react';
import { focusTree } from '../../focus.ts';
import { useTree, useTreeState } from '../../viewer/context.ts';
import { grouped } from '../../wording.ts';
import { Button } from '../controls/Button.tsx';

function progress(index: number, count: number | undefined): string {
  if (count === undefined) return '…';
  return count === 0 ? 'No matches' : `${grouped(index + 1)} of ${grouped(count)}`;
}

export function SearchBox(): ReactNode {
  const { search } = useTree();
  const { query, count, index, onlyMatches } = useTreeState((state) => state.search);
  const onKeyDown = (event: KeyboardEvent<HTMLInputElement>): void => {
    if (event.key === 'Enter') void search.go(event.shiftKey ? -1 : 1);
    if (event.key === 'ArrowDown') void search.selectHit();
    if (event.nativeEvent.isComposing || (event.key !== 'ArrowDown' && event.key !== 'Escape')) return;
    event.preventDefault();
    if (event.key === 'Escape' && query) void search.find('');
    else focusTree(event.currentTarget);
  };
  const hasQuery = query.trim() !== '';
  return (
    <search className="esp-search" data-active={hasQuery || undefined}>
      <Search size={15} aria-hidden />
      <input
        type="search"
        aria-label="Search"
        placeholder="Search"
        value={query}
        onChange={({ target }) => search.find(target.value)}
        onKeyDown={onKeyDown}
      />
      <span aria-live="polite">{hasQuery && progress(index, count)}</span>
      {hasQuery && (
        <>
          <Button kind="icon" icon={ChevronUp} label="Previous match" disabled={!count} onClick={() => search.go(-1)} />
          <Button kind="icon" icon={ChevronDown} label="Next match" disabled={!count} onClick={() => search.go(1)} />
          <Button
            kind="icon"
            icon={ListFilter}
            label="Only matches"
            aria-pressed={onlyMatches}
            onClick={() => search.setOnlyMatches(!onlyMatches)}
          />
        </>
      )}
    </search>
  );
}
