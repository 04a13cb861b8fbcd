import { CloudDownload } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import type { RangeList } from '../../../../bots/ranges/parse.ts';
import { type FetchOutcome, fetchAllRangeLists } from '../../../app/verify/range-lists.ts';
import { useAppState } from '../../hooks.ts';
import { Banner } from '../../kit/Banner.tsx';
import { Button } from '../../kit/Button.tsx';
import { Card } from '../../kit/Card.tsx';
import { countOf } from '../../kit/format.ts';
import { alreadyShown } from '../../TaskMessages.tsx';
import { KnowledgeDrop } from '../KnowledgeDrop.tsx';
import { KeptLists } from './KeptLists.tsx';
import { MissingLists } from './MissingLists.tsx';

interface FetchReportProps extends FetchOutcome {
  onDismiss(): void;
}

function FetchReport({ fetched, failures, onDismiss }: FetchReportProps): ReactElement {
  const success = `Fetched ${countOf(fetched, 'list')}.`;
  if (failures.length === 0) return <Banner onDismiss={onDismiss}>{success}</Banner>;

  const byReason = new Map<string, string[]>();
  for (const { source, reason } of failures) {
    byReason.set(reason, [...(byReason.get(reason) ?? []), source.label]);
  }
  const lines = [...byReason].map(([reason, labels]) => `${labels.join(', ')}: ${reason}`);
  const title = `${success} ${failures.length} failed, and any older copy stays in use.`;
  return (
    <Banner tone="warning" title={title} onDismiss={onDismiss}>
      {[...lines, 'Try again later, or download them yourself and drop them here.'].join('\n')}
    </Banner>
  );
}

interface RangeListsCardProps {
  lists: RangeList[];
  /** Whether the helper is there; undefined until that is known. */
  canFetch: boolean | undefined;
}

export function RangeListsCard({ lists, canFetch }: RangeListsCardProps): ReactElement {
  const [outcome, setOutcome] = useState<FetchOutcome | null>(null);
  const busy = useAppState((state) => state.task !== null);

  function fetchAll(): void {
    setOutcome(null);
    fetchAllRangeLists().then(setOutcome, alreadyShown);
  }

  const fetchButton = canFetch && (
    <Button variant="primary" icon={CloudDownload} disabled={busy} onClick={fetchAll}>
      Fetch all lists
    </Button>
  );
  return (
    <Card title="Step 1: the operators’ address lists" actions={fetchButton}>
      <div className="stack">
        <p className="muted">
          Google, OpenAI and others publish the addresses that their bots use. Crawltrail compares
          your log with these lists on your own computer: nothing from the log is sent.
        </p>
        {canFetch === false && (
          <Banner title="Fetching the lists in one click is unavailable here">
            That takes the Crawltrail helper, which this site does not have. Open each link below,
            save the page, and drop the files here. Or run Crawltrail on your own computer, with the{' '}
            <code>crawltrail</code> command.
          </Banner>
        )}
        {outcome && <FetchReport {...outcome} onDismiss={() => setOutcome(null)} />}
        <MissingLists />
        <KnowledgeDrop kind="lists" label="Choose lists">
          Drop lists here, such as gptbot.json, or a text file with one address range on each line.
        </KnowledgeDrop>
        {lists.length > 0 && <KeptLists lists={lists} />}
      </div>
    </Card>
  );
}
