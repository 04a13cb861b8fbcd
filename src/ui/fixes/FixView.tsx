import { Play } from 'lucide-react';
import { type ReactElement, type ReactNode, useState } from 'react';
import { currentRoute, navigate } from '../../app/shell/route.ts';
import { sumOf } from '../../platform/collections.ts';
import { howToUse, type Offer, WHY_RESTORE } from '../../reports/fixes/offer.ts';
import { FIX_PLACES, type FixPlace, placesOf } from '../../reports/fixes/places.ts';
import { useAnalysis } from '../hooks.ts';
import { Button } from '../kit/Button.tsx';
import { CopyButton } from '../kit/CopyButton.tsx';
import { Switcher } from '../kit/Switcher.tsx';
import { addToDraft, replaceDraft } from '../settings/site-files/use-draft.ts';
import { RehearsalView } from './RehearsalView.tsx';
import './FixView.css';

const MOST_ROWS = 12;
const ROW_LENGTH = 80;

interface LinesProps {
  label: string;
  text: string;
  noun: string;
  children?: ReactNode;
}

function Lines({ label, text, noun, children }: LinesProps): ReactElement {
  const rows = sumOf(
    text.trimEnd().split('\n'),
    ({ length }) => 1 + Math.floor(length / ROW_LENGTH),
  );
  return (
    <>
      <textarea aria-label={label} readOnly rows={Math.min(MOST_ROWS, rows)} value={text} />
      <div className="cluster">
        <CopyButton text={text} noun={noun} />
        {children}
      </div>
    </>
  );
}

function Difference({ difference }: { difference: string }): ReactElement {
  return (
    <figure className="difference">
      <figcaption className="muted">What changes in your robots.txt</figcaption>
      {[...difference.split('\n').entries()].map(([at, line]) => (
        <code key={at} data-mark={line[0]}>
          {line}
        </code>
      ))}
    </figure>
  );
}

function Paste({ offer, place }: { offer: Offer; place: FixPlace }): ReactElement {
  const analysis = useAnalysis();
  const text = offer.texts[place] ?? '';
  const restoring = offer.restoring?.[place];
  const difference = place === 'robots' && offer.difference;

  function tryIt(): void {
    (difference ? replaceDraft : addToDraft)(analysis, text);
    navigate({ page: 'settings', section: 'site-files', filter: currentRoute().filter });
  }

  return (
    <>
      {difference && <Difference difference={difference} />}
      <p className="muted">
        {howToUse(offer, place)}
        {place === 'robots' && !difference && ' Attach yours to get the whole new file.'}
      </p>
      <Lines label={`Lines for ${FIX_PLACES[place]}`} text={text} noun="fix">
        {place === 'robots' && (
          <Button icon={Play} onClick={tryIt}>
            Try it on this log
          </Button>
        )}
      </Lines>
      {restoring && <p className="muted">{WHY_RESTORE}</p>}
      {restoring && <Lines label="Lines that restore clients" text={restoring} noun="lines" />}
    </>
  );
}

/** Text to paste, with a choice of where. Where a fix has bystanders, its text waits until asked for. */
export function FixView({ offer }: { offer: Offer }): ReactElement {
  const places = placesOf(offer.texts);
  const [chosen, choose] = useState<FixPlace>();
  const [acceptedWarning, accept] = useState<string>();
  const place = places.find((each) => each === chosen) ?? places[0] ?? 'robots';
  const rehearsal = offer.rehearsals[place];
  const warning = rehearsal?.bystanders.length ? JSON.stringify(rehearsal.bystanders) : undefined;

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
      {rehearsal && <RehearsalView rehearsal={rehearsal} />}
      {warning && warning !== acceptedWarning ? (
        <div className="cluster">
          <Button onClick={() => accept(warning)}>Show the lines anyway</Button>
        </div>
      ) : (
        <Paste offer={offer} place={place} />
      )}
    </div>
  );
}
