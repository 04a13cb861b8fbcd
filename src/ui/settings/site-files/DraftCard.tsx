import { Download, Paperclip, Play } from 'lucide-react';
import { type ReactElement, useDeferredValue, useMemo, useState } from 'react';
import { saveText } from '../../../app/export/destination.ts';
import { attachText } from '../../../app/site/attach-site-files.ts';
import { messageOf } from '../../../platform/message-of.ts';
import { parseRobots, type Robots } from '../../../site/robots/parse-robots.ts';
import { useAnalysis } from '../../hooks.ts';
import { Banner } from '../../kit/Banner.tsx';
import { Button } from '../../kit/Button.tsx';
import { Card } from '../../kit/Card.tsx';
import { TextArea } from '../../kit/fields.tsx';
import { showProblem } from '../../TaskMessages.tsx';
import { DraftResult } from './DraftResult.tsx';
import { RobotsWarnings } from './RobotsWarnings.tsx';
import { useDraft } from './use-draft.ts';

function check(text: string): { warnings: Robots['warnings']; problem: string | null } {
  try {
    return { warnings: parseRobots(text).warnings, problem: null };
  } catch (error) {
    return { warnings: [], problem: messageOf(error) };
  }
}

export function DraftCard(): ReactElement {
  const { settings, facts } = useAnalysis().info;
  const { text, edit, test, cancel, progress, outcome, anchor } = useDraft();
  const [refusal, setRefusal] = useState<string | null>(null);
  const settledText = useDeferredValue(text);
  const { warnings, problem } = useMemo(() => check(settledText), [settledText]);
  const isAttached = text === (settings.robots?.text ?? '');
  const canTest = facts.has.agents && facts.has.urls;

  function change(next: string | null): void {
    setRefusal(null);
    edit(next);
  }

  function attachDraft(): void {
    cancel();
    attachText('robots.txt', text).then(
      () => change(null),
      (error: unknown) => setRefusal(messageOf(error)),
    );
  }

  const revert = settings.robots && !isAttached && (
    <Button variant="quiet" onClick={() => change(null)}>
      Back to the attached file
    </Button>
  );
  return (
    <Card title="Try a change to robots.txt" actions={revert}>
      <div className="stack" ref={anchor}>
        <TextArea
          label="Draft"
          hint={
            canTest
              ? 'See what it would have blocked in this log, before you publish it.'
              : 'This log lacks user agents or URLs, so a draft cannot be tested on it.'
          }
          placeholder={'User-agent: GPTBot\nDisallow: /'}
          problem={problem ?? refusal}
          rows={10}
          value={text}
          onChange={(event) => change(event.target.value)}
        />
        <RobotsWarnings warnings={warnings} />
        <div className="cluster">
          <Button
            variant="primary"
            icon={Play}
            disabled={!canTest || problem !== null}
            onClick={test}
          >
            Test on this log
          </Button>
          <Button
            icon={Download}
            disabled={text === ''}
            onClick={() => saveText('robots.txt', text).catch(showProblem)}
          >
            Save as a file
          </Button>
          <Button icon={Paperclip} disabled={isAttached || problem !== null} onClick={attachDraft}>
            Attach this draft
          </Button>
        </div>
        {progress !== null && (
          <div className="cluster draft-progress">
            <progress aria-label="Testing the draft" value={progress || undefined} />
            <Button onClick={cancel}>Cancel the test</Button>
          </div>
        )}
        {outcome.error && (
          <Banner tone="error" title="The draft could not be tested">
            {outcome.error}
          </Banner>
        )}
        {outcome.value && <DraftResult impact={outcome.value} />}
      </div>
    </Card>
  );
}
