import { ChevronLeft, ChevronRight, ScanSearch, Tag } from 'lucide-react';
import { type ReactElement, useCallback, useState } from 'react';
import type { DnsResult } from '../../../../bots/dns/result.ts';
import { type Cluster, readClusters } from '../../../app/rules/clusters.ts';
import { canBeLookedUp } from '../../../app/verify/look-up.ts';
import type { AnalysisReader } from '../../../reports/analysis-reader.ts';
import type { Filter } from '../../../reports/filter/filter.ts';
import type { Knowledge } from '../../../store/model/knowledge.ts';
import { Button } from '../../kit/Button.tsx';
import { Card } from '../../kit/Card.tsx';
import { formatCount } from '../../kit/format.ts';
import { SettingsTable } from '../SettingsTable.tsx';
import { useAnswer, useKnowledge } from '../use-knowledge.ts';
import { ConsentDialog } from '../verification/ConsentDialog.tsx';
import { useIsLookingUp } from '../verification/look-ups.ts';
import { newBotRule, RuleDialog } from './RuleDialog.tsx';
import './rules.css';

const PAGE_SIZE = 5;

/** Whoever holds an address can give it any name, so one that does not lead back says so. */
function namesOf(result: DnsResult): string {
  if (result.status === 'failed') return 'look-up failed';
  const best = result.names.find(({ resolvesBack }) => resolvesBack) ?? result.names[0];
  if (!best) return 'no name';
  return best.resolvesBack ? best.name : `${best.name} (not confirmed)`;
}

interface ClusterRowProps {
  cluster: Cluster;
  dns: Knowledge['dns'];
  onName(): void;
  onLookUp(addresses: string[]): void;
}

function ClusterRow({ cluster, dns, onName, onLookUp }: ClusterRowProps): ReactElement {
  const addresses = cluster.topAddresses.filter(canBeLookedUp);
  const results = addresses.flatMap((address) => dns[address] ?? []);
  const isLookingUp = useIsLookingUp();
  return (
    <tr>
      <th scope="row">{cluster.name}</th>
      <td className="at-end">{formatCount(cluster.requests)}</td>
      <td>
        {results.map((result) => (
          <p key={result.address} className="mono">
            <span className="muted">{result.address}</span> {namesOf(result)}
          </p>
        ))}
        {results.length === 0 && (
          <span className="muted">
            {addresses.length > 0 ? 'Not looked up' : 'No public address'}
          </span>
        )}
      </td>
      <td className="at-end">
        <Button
          variant="quiet"
          icon={ScanSearch}
          disabled={addresses.length === 0 || isLookingUp}
          onClick={() => onLookUp(addresses)}
        >
          Look up
        </Button>
        <Button variant="quiet" icon={Tag} onClick={onName}>
          Make a rule
        </Button>
      </td>
    </tr>
  );
}

/** A look-up ends by mounting the report anew, which must not lose the user's place. */
let lastPage = 0;

/** Under the `unknown-bots` report: its clusters, a few at a time, with what can be done. */
export default function ClusterActions({ filter }: { filter: Filter }): ReactElement | null {
  const [wantedPage, setWantedPage] = useState(lastPage);
  const [naming, setNaming] = useState<Cluster | null>(null);
  const [lookingUp, setLookingUp] = useState<string[] | null>(null);
  const read = useCallback(
    (reader: AnalysisReader, signal: AbortSignal) => readClusters(reader, filter, signal),
    [filter],
  );
  const clusters = useAnswer(read).value;
  const knowledge = useKnowledge().value;
  // The report above shows the wait, and any failure.
  if (!clusters?.length || !knowledge) return null;

  const pageCount = Math.ceil(clusters.length / PAGE_SIZE);
  const page = Math.min(wantedPage, pageCount - 1);
  function turn(step: number): void {
    lastPage = page + step;
    setWantedPage(lastPage);
  }

  const pager = pageCount > 1 && (
    <>
      <span className="muted">
        Page {page + 1} of {pageCount}
      </span>
      <Button
        icon={ChevronLeft}
        aria-label="Busier bots"
        disabled={page === 0}
        onClick={() => turn(-1)}
      />
      <Button
        icon={ChevronRight}
        aria-label="Quieter bots"
        disabled={page === pageCount - 1}
        onClick={() => turn(1)}
      />
    </>
  );
  return (
    <Card title="Identify the busiest" actions={pager}>
      <SettingsTable
        label="Unknown bots to identify"
        headings={['Calls itself', 'Requests', 'Names of its busiest addresses']}
        figures="Requests"
        actionsHeading="Actions"
      >
        {clusters.slice(page * PAGE_SIZE, (page + 1) * PAGE_SIZE).map((cluster) => (
          <ClusterRow
            key={cluster.pattern}
            cluster={cluster}
            dns={knowledge.dns}
            onName={() => setNaming(cluster)}
            onLookUp={setLookingUp}
          />
        ))}
      </SettingsTable>
      {naming && (
        <RuleDialog
          initial={newBotRule(naming.pattern, naming.name)}
          rules={knowledge.rules.rules}
          onClose={() => setNaming(null)}
        />
      )}
      {lookingUp && <ConsentDialog addresses={lookingUp} onClose={() => setLookingUp(null)} />}
    </Card>
  );
}
