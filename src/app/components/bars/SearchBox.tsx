import { ChevronDown, ChevronUp, ListFilter, Search } from 'lucide-react';
import type { KeyboardEvent, ReactNode } from 'react';
import { focusTree } from '../../focus.ts';
import type { Finder } from '../../stage/finder.ts';
import { useViewer, useViewerState } from '../../state/context.ts';
import { grouped } from '../../wording.ts';
import { Button } from '../controls/Button.tsx';

function progress(index: number, count: number | undefined): string {
  if (count === undefined) return '…';
  return count === 0 ? 'No matches' : `${grouped(index + 1)} of ${grouped(count)}`;
}

export function SearchBox({ finder }: { finder: Finder }): ReactNode {
  const viewer = useViewer();
  const { query, count, index, onlyMatches } = useViewerState((state) => state.search);
  const onKeyDown = (event: KeyboardEvent<HTMLInputElement>): void => {
    if (event.key === 'Enter') void finder.go(event.shiftKey ? -1 : 1);
    if (event.key === 'ArrowDown') void finder.selectHit();
    if (event.key === 'ArrowDown' || (event.key === 'Escape' && !query)) {
      event.preventDefault();
      focusTree(event.currentTarget);
    }
  };
  const hasQuery = query.trim() !== '';
  return (
    <search className="esp-search" data-active={hasQuery || undefined}>
      <Search size={15} aria-hidden />
      <input
        ref={(field) => {
          viewer.searchField = field;
        }}
        type="search"
        aria-label="Search"
        placeholder="Search"
        value={query}
        onChange={({ target }) => finder.type(target.value)}
        onKeyDown={onKeyDown}
      />
      <span aria-live="polite">{hasQuery && progress(index, count)}</span>
      {hasQuery && (
        <>
          <Button kind="icon" icon={ChevronUp} label="Previous match" disabled={!count} onClick={() => finder.go(-1)} />
          <Button kind="icon" icon={ChevronDown} label="Next match" disabled={!count} onClick={() => finder.go(1)} />
          <Button
            kind="icon"
            icon={ListFilter}
            label="Only matches"
            aria-pressed={onlyMatches}
            onClick={() => finder.setOnlyMatches(!onlyMatches)}
          />
        </>
      )}
    </search>
  );
}
