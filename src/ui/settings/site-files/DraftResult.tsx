import { type ReactElement, useState } from 'react';
import type { Blocks, BotImpact, DraftImpact } from '../../../site/robots/draft-tally.ts';
import { useAnalysis } from '../../hooks.ts';
import { Banner } from '../../kit/Banner.tsx';
import { Button } from '../../kit/Button.tsx';
import { countOf, formatCount, formatShare } from '../../kit/format.ts';
import { PagedRows } from '../PagedRows.tsx';
import { SettingsTable } from '../SettingsTable.tsx';
import { WarningList } from './WarningList.tsx';

const FIGURES = ['Requests blocked', 'Of its requests', 'URLs', 'Newly blocked', 'Newly allowed'];

function sitemapWarnings({ bots, sitemap }: DraftImpact): string[] {
  const example = ({ examples: [first] }: Blocks): string =>
    `such as ${first?.url} (${first?.rule})`;
  const others = bots.filter(
    ({ bot, listed }) => listed.urls > 0 && !sitemap.some((it) => it.bot === bot),
  );
  return [
    ...sitemap.map(
      ({ bot, blocked }) => `${bot}: ${countOf(blocked.urls, 'URL')}, ${example(blocked)}`,
    ),
    ...others.map(
      ({ bot, listed }) =>
        `${bot}: ${countOf(listed.urls, 'URL')} that it asked for, ${example(listed)}`,
    ),
  ];
}

function Examples({ title, blocks }: { title: string; blocks: Blocks }): ReactElement | null {
  if (blocks.urls === 0) return null;
  return (
    <div className="draft-examples">
      <b>{`${title}: ${countOf(blocks.requests, 'request')} for ${countOf(blocks.urls, 'URL')}`}</b>
      <ul>
        {blocks.examples.map(({ url, requests, rule }, place) => (
          // biome-ignore lint/suspicious/noArrayIndexKey: two hosts can share a URL, and none moves
          <li key={place}>
            <code>{url}</code>{' '}
            <span className="muted">{`${countOf(requests, 'request')} · ${rule}`}</span>
          </li>
        ))}
      </ul>
    </div>
  );
}

function BotRows({ impact }: { impact: BotImpact }): ReactElement {
  const { bot, requests, blocked, newlyBlocked, newlyAllowed } = impact;
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <tr>
        <td>{bot}</td>
        <td className="at-end">{formatCount(blocked.requests)}</td>
        <td className="at-end">{formatShare(blocked.requests / requests)}</td>
        <td className="at-end">{formatCount(blocked.urls)}</td>
        <td className="at-end">{formatCount(newlyBlocked.requests)}</td>
        <td className="at-end">{formatCount(newlyAllowed.requests)}</td>
        <td className="at-end">
          <Button
            variant="quiet"
            aria-label={`Examples for ${bot}`}
            aria-expanded={isOpen}
            onClick={() => setOpen(!isOpen)}
          >
            Examples
          </Button>
        </td>
      </tr>
      {isOpen && (
        <tr>
          <td colSpan={FIGURES.length + 2}>
            <Examples title="Newly blocked" blocks={newlyBlocked} />
            <Examples title="Newly allowed" blocks={newlyAllowed} />
            {blocked.urls > newlyBlocked.urls && (
              <Examples title="Blocked in all" blocks={blocked} />
            )}
          </td>
        </tr>
      )}
    </>
  );
}

export function DraftResult({ impact }: { impact: DraftImpact }): ReactElement {
  const { robots } = useAnalysis().info.settings;
  const total = (part: 'blocked' | 'newlyBlocked' | 'newlyAllowed'): number =>
    impact.bots.reduce((sum, bot) => sum + bot[part].requests, 0);
  const where = robots?.host ? `for ${robots.host} ` : '';
  return (
    <>
      <Banner
        title={`It would have blocked ${countOf(total('blocked'), 'bot request')} ${where}in the whole log`}
      >
        {robots &&
          `Against the attached file, it newly blocks ${formatCount(total('newlyBlocked'))} and newly allows ${formatCount(total('newlyAllowed'))}. `}
        That holds only for bots that obey robots.txt.
      </Banner>
      <WarningList
        title="It blocks pages that are in your sitemap"
        items={sitemapWarnings(impact)}
      />
      {impact.bots.length > 0 && (
        <PagedRows rows={impact.bots} noun="bot">
          {(page) => (
            <SettingsTable
              label="Blocked by the draft"
              headings={['Bot', ...FIGURES]}
              figures={FIGURES}
              actionsHeading="Examples"
            >
              {page.map((bot) => (
                <BotRows key={bot.bot} impact={bot} />
              ))}
            </SettingsTable>
          )}
        </PagedRows>
      )}
    </>
  );
}
