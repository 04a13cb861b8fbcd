import { Download } from 'lucide-react';
import type { ReactElement } from 'react';
import type { RuleProblem, RuleSet, UaParserRegexes } from '../../../../bots/rules/user-rule.ts';
import { exportRules, removeRegexes } from '../../../app/rules/edit-rules.ts';
import { Button } from '../../kit/Button.tsx';
import { Card } from '../../kit/Card.tsx';
import { countOf } from '../../kit/format.ts';
import { alreadyShown } from '../../TaskMessages.tsx';
import { KnowledgeDrop } from '../KnowledgeDrop.tsx';

interface RuleFilesCardProps {
  ruleSet: RuleSet;
  /** Those of the `regexes.yaml`. */
  problems: RuleProblem[];
}

function sizeOf(regexes: UaParserRegexes): string {
  return countOf(Object.values(regexes).flat().length, 'expression');
}

export function RuleFilesCard({ ruleSet, problems }: RuleFilesCardProps): ReactElement {
  const { rules, uaParser } = ruleSet;
  const exportButton = (
    <Button icon={Download} disabled={rules.length === 0 && !uaParser} onClick={exportRules}>
      Export the rules
    </Button>
  );
  return (
    <Card title="Import and export" actions={exportButton}>
      <div className="stack">
        <KnowledgeDrop kind="rules" label="Import rules">
          Drop a file that Crawltrail exported, or a ua-parser regexes.yaml. Its rules go first, and
          replace yours where the pattern is the same.
        </KnowledgeDrop>
        {uaParser && (
          <div className="cluster">
            A regexes.yaml with {sizeOf(uaParser)} names browsers, systems and devices.
            <Button onClick={() => removeRegexes().catch(alreadyShown)}>Remove it</Button>
          </div>
        )}
        {problems.length > 0 && (
          <div>
            {problems.map(({ message }) => (
              <p key={message} className="rule-problem">
                {message}
              </p>
            ))}
          </div>
        )}
      </div>
    </Card>
  );
}
