import { Bot, FlaskConical, ListChecks, Lock, Sparkles } from 'lucide-react';
import { type ReactElement, useEffect, useState } from 'react';
import { analyze } from '../../app/import/analyze.ts';
import { KeptList } from '../analyses/KeptList.tsx';
import { TooLargeOffer } from '../analyses/TooLargeOffer.tsx';
import { useAppState } from '../hooks.ts';
import { Button } from '../kit/Button.tsx';
import { Checkbox } from '../kit/fields.tsx';
import { Spinner } from '../kit/Spinner.tsx';
import { Logo } from '../Logo.tsx';
import { alreadyShown, showProblem, TaskMessages, UpdateOffer } from '../TaskMessages.tsx';
import { TaskProgress } from '../TaskProgress.tsx';
import { ThemeMenu } from '../ThemeMenu.tsx';
import { DropZone } from './DropZone.tsx';
import { EarlyOverview } from './EarlyOverview.tsx';
import { WhereAreLogs } from './WhereAreLogs.tsx';
import './FirstScreen.css';

const PROMISES = [
  {
    icon: ListChecks,
    title: 'What to fix first',
    text: 'Wasted crawl, error patterns and pages that no search engine visits, ranked by the traffic they touch.',
  },
  {
    icon: Sparkles,
    title: 'AI’s give and take',
    text: 'Training crawls, AI search, fetches for users and the visits that come back, by operator.',
  },
  {
    icon: Bot,
    title: 'Who is really crawling',
    text: 'Bots by name and purpose, with the real Googlebot told from its impostors.',
  },
];

export function FirstScreen(): ReactElement {
  const hasTask = useAppState((state) => state.task !== null);
  const figures = useAppState((state) => state.task?.figures);
  const [keep, setKeep] = useState(true);
  const [makingSample, setMakingSample] = useState(false);
  const busy = hasTask || makingSample;

  useEffect(() => {
    document.title = 'Crawltrail';
  }, []);

  async function trySample(): Promise<void> {
    setMakingSample(true);
    const sample = await import('../../app/sample/open-sample.ts').catch(showProblem);
    await sample?.openSample().catch(alreadyShown);
    setMakingSample(false);
  }

  return (
    <div className="first-screen">
      <header>
        <Logo />
        <ThemeMenu />
      </header>
      <main>
        <h1>See what search engines and AI crawlers do on your site</h1>
        <p className="first-screen-lead">
          Crawltrail turns your server’s access logs into an SEO and AI-crawler audit.
        </p>
        <p className="first-screen-privacy">
          <Lock /> Nothing is uploaded. Your logs are read here, on your own computer.
        </p>
        <UpdateOffer />
        <TaskMessages />
        <div className="first-screen-start">
          <DropZone
            hidden={busy}
            onFiles={(files) => analyze(files, { keep }).catch(alreadyShown)}
          />
          {busy && (
            <div className="first-screen-wait">
              {hasTask ? <TaskProgress /> : <Spinner label="Making up a sample log…" />}
              {figures && <EarlyOverview figures={figures} />}
            </div>
          )}
          <div className="first-screen-options">
            <div className="cluster">
              <span className="muted">Analyses are kept in this browser.</span>
              <Checkbox
                label="Don’t keep this one"
                checked={!keep}
                disabled={busy}
                onChange={(event) => setKeep(!event.target.checked)}
              />
            </div>
            <Button icon={FlaskConical} disabled={busy} onClick={trySample}>
              Try a sample
            </Button>
          </div>
        </div>
        <WhereAreLogs />
        <KeptList busy={busy} keep={keep} />
        <ul className="first-screen-promises">
          {PROMISES.map(({ icon: Icon, title, text }) => (
            <li key={title}>
              <h2>
                <Icon /> {title}
              </h2>
              <p>{text}</p>
            </li>
          ))}
        </ul>
      </main>
      <TooLargeOffer />
    </div>
  );
}
