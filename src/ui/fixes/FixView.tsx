import { Play } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { currentRoute, navigate } from '../../app/shell/route.ts';
import {
  FIX_PLACES,
  type FixPlace,
  type FixTexts,
  WHERE_TO_PASTE,
} from '../../reports/fixes/places.ts';
import { useAnalysis } from '../hooks.ts';
import { Button } from '../kit/Button.tsx';
import { CopyButton } from '../kit/CopyButton.tsx';
import { Switcher } from '../kit/Switcher.tsx';
import { addToDraft } from '../settings/site-files/use-draft.ts';
import './FixView.css';

/** Text to paste, with a choice of where. */
export function FixView({ fix }: { fix: FixTexts }): ReactElement {
  const analysis = useAnalysis();
  const places = Object.keys(fix) as FixPlace[];
  const [chosen, choose] = useState<FixPlace>();
  const place = places.find((each) => each === chosen) ?? places[0] ?? 'robots';
  const text = fix[place] ?? '';

  function tryIt(): void {
    addToDraft(analysis, text);
    navigate({ page: 'settings', section: 'site-files', filter: currentRoute().filter });
  }

  return (
    <div className="fix">
      {places.length > 1 && (
        <Switcher
          label="Where to paste it"
          choices={places.map((each) => [each, FIX_PLACES[each]])}
          chosen={place}
          onChoose={choose}
        />
      )}
      <p className="muted">{WHERE_TO_PASTE[place]}</p>
      <textarea
        aria-label={`Lines for ${FIX_PLACES[place]}`}
        readOnly
        rows={Math.min(10, text.split('\n').length + Math.floor(text.length / 400))}
        value={text}
      />
      <div className="cluster">
        <CopyButton text={text} noun="fix" />
        {place === 'robots' && (
          <Button icon={Play} onClick={tryIt}>
            Try it on this log
          </Button>
        )}
      </div>
    </div>
  );
}
