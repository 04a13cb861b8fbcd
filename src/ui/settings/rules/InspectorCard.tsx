import { type ReactElement, type ReactNode, useCallback, useState } from 'react';
import { BOT_CATEGORY_LABELS } from '../../../../bots/categories.ts';
import type { MatchedBy } from '../../../../bots/identity.ts';
import type { RuleSet } from '../../../../bots/rules/user-rule.ts';
import type { Inspection } from '../../../app/rules/workbench.ts';
import { inspectAgent } from '../../../app/rules/workbench-client.ts';
import { Card } from '../../kit/Card.tsx';
import { TextArea } from '../../kit/fields.tsx';
import { Loaded } from '../../kit/Loaded.tsx';
import { useAsync } from '../../kit/use-async.ts';
import { FactList } from '../FactList.tsx';

const SOURCES: Record<MatchedBy['source'], string> = {
  rule: 'Your rule',
  'regexes.yaml': 'Your regexes.yaml',
  catalogue: 'Crawltrail’s catalogue',
  'crawler-user-agents': 'The crawler-user-agents list',
  isbot: 'The isbot list',
  shape: 'The shape of the user agent',
};

function joined(separator: string, ...parts: (string | null)[]): string {
  return parts.filter(Boolean).join(separator);
}

function factsOf(found: Inspection): Record<string, ReactNode> {
  const { bot, matchedBy } = found;
  return {
    'It is': <strong>{bot?.name ?? 'A person'}</strong>,
    Operator: bot?.operator,
    Category: bot && BOT_CATEGORY_LABELS[bot.category],
    Browser: joined(' ', found.browser, found.browserVersion),
    Engine: found.engine,
    System: joined(', ', joined(' ', found.os, found.osVersion), found.architecture),
    Device: joined(', ', found.device, joined(' ', found.deviceVendor, found.deviceModel)),
    'Decided by': matchedBy ? (
      <>
        {SOURCES[matchedBy.source]}: <code>{matchedBy.pattern}</code>
      </>
    ) : (
      'No rule or list marks it as a bot'
    ),
  };
}

export function InspectorCard({ ruleSet }: { ruleSet: RuleSet }): ReactElement {
  const [pasted, setPasted] = useState('');
  // One copied from a log comes with its quotes.
  const agent = pasted.trim().replace(/^"(.*)"$/s, '$1');
  const inspect = useCallback(
    (signal: AbortSignal) => inspectAgent(agent, ruleSet, signal),
    [agent, ruleSet],
  );
  const outcome = useAsync(agent ? inspect : null);
  return (
    <Card title="What is this user agent?">
      <div className="stack">
        <TextArea
          label="Paste any user agent"
          rows={2}
          value={pasted}
          onChange={(event) => setPasted(event.target.value)}
        />
        {agent && (
          <Loaded outcome={outcome} height={140}>
            {(found) => <FactList facts={factsOf(found)} />}
          </Loaded>
        )}
      </div>
    </Card>
  );
}
