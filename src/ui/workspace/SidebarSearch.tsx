import { type FormEvent, type ReactElement, type ReactNode, useMemo, useState } from 'react';
import { suggestionsFor } from '../../app/analysis/questions.ts';
import { openUrl } from '../../app/explore/open-url.ts';
import { type Hit, search } from '../../app/explore/search.ts';
import { readableUrl } from '../../platform/readable-url.ts';
import { SearchField } from '../kit/fields.tsx';
import { useAsync } from '../kit/use-async.ts';
import { showProblem } from '../TaskMessages.tsx';
import { usePlaceHref } from './use-place-href.ts';

interface SidebarSearchProps {
  children: ReactNode;
  onFollow(): void;
}

/** While anything is typed, its hits stand in the place of `children`. */
export function SidebarSearch({ children, onFollow }: SidebarSearchProps): ReactElement {
  const [typed, setTyped] = useState('');
  const isSearching = typed.trim() !== '';
  const hrefOf = usePlaceHref();
  const loadBots = useMemo(
    () => (isSearching ? (signal: AbortSignal) => suggestionsFor('bot', signal) : null),
    [isSearching],
  );
  const bots = useAsync(loadBots).value ?? [];
  const hits = isSearching ? search(typed, bots) : [];

  function open(hit: Hit): void {
    setTyped('');
    onFollow();
    if ('url' in hit) openUrl(hit.url).catch(showProblem);
    else location.hash = hrefOf(hit.place);
  }

  async function openFirst(event: FormEvent): Promise<void> {
    event.preventDefault();
    // Enter may come before the log's bots have.
    const [first] = search(
      typed,
      (await loadBots?.(new AbortController().signal).catch(() => [])) ?? [],
    );
    if (first && isSearching) open(first);
  }

  return (
    <>
      <form className="sidebar-search" onSubmit={openFirst}>
        <SearchField
          label="Report, bot or URL"
          value={typed}
          onChange={({ target }) => setTyped(target.value)}
        />
      </form>
      <div className="sidebar-entries">
        {!isSearching && children}
        {hits.map((hit) => (
          <button
            key={hit.kind + hit.title}
            type="button"
            className="sidebar-hit"
            onClick={() => open(hit)}
          >
            {readableUrl(hit.title)} <small>{hit.kind}</small>
          </button>
        ))}
        {isSearching && hits.length === 0 && <p className="muted">Nothing here is about that.</p>}
      </div>
    </>
  );
}
