import { type ReactElement, type ReactNode, useState } from 'react';
import './ReferencePanel.css';

/** Shows one of several lists beside the editor, by its name. */
export function ReferencePanel({ lists }: { lists: Record<string, ReactNode> }): ReactElement {
  const names = Object.keys(lists);
  const [shown, setShown] = useState(names[0] ?? '');
  return (
    <section className="reference" aria-label="Reference">
      <div className="reference-choices">
        {names.map((name) => (
          <button
            key={name}
            type="button"
            aria-pressed={name === shown}
            onClick={() => setShown(name)}
          >
            {name}
          </button>
        ))}
      </div>
      <div key={shown} className="reference-list">
        {lists[shown]}
      </div>
    </section>
  );
}
