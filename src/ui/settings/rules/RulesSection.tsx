import { type ReactElement, useCallback } from 'react';
import type { RuleSet } from '../../../../bots/rules/user-rule.ts';
import { findRuleProblems } from '../../../app/rules/workbench-client.ts';
import { Banner } from '../../kit/Banner.tsx';
import { Loaded } from '../../kit/Loaded.tsx';
import { useAsync } from '../../kit/use-async.ts';
import { useKnowledge } from '../use-knowledge.ts';
import { InspectorCard } from './InspectorCard.tsx';
import { RuleFilesCard } from './RuleFilesCard.tsx';
import { RuleListCard } from './RuleListCard.tsx';

function Cards({ ruleSet }: { ruleSet: RuleSet }): ReactElement {
  const check = useCallback((signal: AbortSignal) => findRuleProblems(ruleSet, signal), [ruleSet]);
  const { value: problems = [], error } = useAsync(check);
  return (
    <>
      {error && (
        <Banner tone="error" title="The rules could not be checked">
          {error}
        </Banner>
      )}
      <RuleListCard
        rules={ruleSet.rules}
        problems={problems.filter(({ list }) => list === 'rules')}
      />
      <InspectorCard ruleSet={ruleSet} />
      <RuleFilesCard ruleSet={ruleSet} problems={problems.filter(({ list }) => list !== 'rules')} />
    </>
  );
}

export default function RulesSection(): ReactElement {
  return (
    <Loaded outcome={useKnowledge()} height={320}>
      {({ rules }) => <Cards ruleSet={rules} />}
    </Loaded>
  );
}
