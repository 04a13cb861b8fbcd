import { ChevronLeft, ChevronRight } from 'lucide-react';
import { type ReactElement, type ReactNode, useState } from 'react';
import { Button } from '../kit/Button.tsx';
import { countOf, formatCount } from '../kit/format.ts';
import './PagedRows.css';

const PAGE_SIZE = 20;

interface PagedRowsProps<Item> {
  rows: Item[];
  noun: string;
  children(page: Item[]): ReactNode;
}

/** Shows a list that may run to thousands, a page at a time. */
export function PagedRows<Item>({ rows, noun, children }: PagedRowsProps<Item>): ReactElement {
  const [wanted, setWanted] = useState(0);
  const lastPage = Math.max(0, Math.ceil(rows.length / PAGE_SIZE) - 1);
  const page = Math.min(wanted, lastPage);
  const start = page * PAGE_SIZE;
  const shown = rows.slice(start, start + PAGE_SIZE);
  return (
    <div className="paged-rows">
      {children(shown)}
      {lastPage > 0 && (
        <div className="cluster paged-rows-foot">
          <span role="status">
            {`${formatCount(start + 1)} to ${formatCount(start + shown.length)} of ${countOf(rows.length, noun)}`}
          </span>
          <Button
            icon={ChevronLeft}
            aria-label="Previous page"
            disabled={page === 0}
            onClick={() => setWanted(page - 1)}
          />
          <Button
            icon={ChevronRight}
            aria-label="Next page"
            disabled={page === lastPage}
            onClick={() => setWanted(page + 1)}
          />
        </div>
      )}
    </div>
  );
}
