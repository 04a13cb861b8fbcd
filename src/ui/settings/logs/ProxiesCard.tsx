import { type FormEvent, type ReactElement, useState } from 'react';
import { changeSettings } from '../../../app/analysis/settings.ts';
import { parseProxyList } from '../../../app/formats/proxies.ts';
import { routeHref } from '../../../app/shell/route.ts';
import { messageOf } from '../../../platform/message-of.ts';
import { type ChainExample, chainExamples } from '../../../reports/lookups/chain-examples.ts';
import { useAnalysis } from '../../hooks.ts';
import { Button } from '../../kit/Button.tsx';
import { Card } from '../../kit/Card.tsx';
import { TextArea } from '../../kit/fields.tsx';
import { formatCount } from '../../kit/format.ts';
import { Loaded } from '../../kit/Loaded.tsx';
import { alreadyShown } from '../../TaskMessages.tsx';
import { SettingsTable } from '../SettingsTable.tsx';
import { useAnswer } from '../use-knowledge.ts';

const REQUESTS = "Client's requests";

function Chains({ examples }: { examples: ChainExample[] }): ReactElement {
  return (
    <SettingsTable
      label="Chains in this log"
      headings={['A chain in this log', 'Client chosen', REQUESTS]}
      figures={REQUESTS}
    >
      {examples.map(({ hops, client, requests }) => (
        <tr key={client}>
          <td className="mono">{hops.join(' → ')}</td>
          <td className="mono">{client}</td>
          <td className="at-end">{formatCount(requests)}</td>
        </tr>
      ))}
    </SettingsTable>
  );
}

function TrustedList({ trusted }: { trusted: string }): ReactElement {
  const [text, setText] = useState(trusted);
  const [problem, setProblem] = useState<string | null>(null);

  function apply(event: FormEvent): void {
    event.preventDefault();
    try {
      changeSettings({ trustedProxies: parseProxyList(text) }).catch(alreadyShown);
      setProblem(null);
    } catch (error) {
      setProblem(messageOf(error));
    }
  }

  return (
    <form className="stack" onSubmit={apply}>
      <TextArea
        label="Your trusted proxies"
        hint="Addresses or ranges such as 198.51.100.0/24, one to a line."
        problem={problem}
        rows={3}
        value={text}
        onChange={(event) => setText(event.target.value)}
      />
      <div>
        <Button type="submit" disabled={text === trusted}>
          Apply the list
        </Button>
      </div>
    </form>
  );
}

export function ProxiesCard(): ReactElement {
  const { settings, facts } = useAnalysis().info;
  const examples = useAnswer(facts.hasChains ? chainExamples : null);
  const trusted = settings.trustedProxies.join('\n');
  const verification = routeHref({ page: 'settings', section: 'verification', filter: [] });
  return (
    <Card title="Proxies">
      <div className="stack">
        <p>
          A request that passes through a CDN or a load balancer is logged with a chain of
          addresses. Reading from the right, the client is the first that is not a trusted proxy:
          anything to its left is that client's own claim. If all are trusted, it is the leftmost.
          Private addresses are always trusted, and so are Cloudflare's once{' '}
          <a href={verification}>its range list</a> is loaded.
        </p>
        {facts.hasChains ? (
          <>
            <Loaded outcome={examples} height={120}>
              {(found) => <Chains examples={found} />}
            </Loaded>
            <p className="muted">If one of these clients is really your proxy, add it below.</p>
          </>
        ) : (
          <p className="muted">
            This log holds no chains, so each address is taken as the client. If those are your
            proxy's, have the server log the X-Forwarded-For header.
          </p>
        )}
        <TrustedList key={trusted} trusted={trusted} />
      </div>
    </Card>
  );
}
