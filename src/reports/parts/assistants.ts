import type { BotCategory } from '../../../bots/categories.ts';
import { alternatives } from '../../../bots/referers.ts';
import { on } from '../../store/read/requests/expression.ts';
import { literal } from '../../store/sql/text.ts';

export const AI_CATEGORIES: readonly BotCategory[] = ['ai-training', 'ai-search', 'ai-assistant'];
export const ANY_OPERATOR = 'any';

interface Assistant {
  /** Spelled as in the bot catalogue, so that crawls and visits meet in one row. */
  operator: string;
  /** Hosts, Android apps' package names, or a host and the start of a path. */
  domains: string[];
  /** What it may put in `utm_source`, beside its domains. */
  tags: string[];
}

const ASSISTANTS: Assistant[] = [
  {
    operator: 'OpenAI',
    domains: ['chatgpt.com', 'chat.openai.com', 'com.openai.chatgpt'],
    tags: ['chatgpt', 'openai'],
  },
  { operator: 'Anthropic', domains: ['claude.ai', 'com.anthropic.claude'], tags: ['claude'] },
  {
    operator: 'Perplexity',
    domains: ['perplexity.ai', 'perplexity.com', 'ai.perplexity.app.android'],
    tags: ['perplexity'],
  },
  {
    operator: 'Google',
    domains: ['gemini.google.com', 'bard.google.com', 'notebooklm.google.com'],
    tags: ['gemini'],
  },
  {
    operator: 'Microsoft',
    domains: ['copilot.microsoft.com', 'copilot.com', 'copilot.cloud.microsoft'],
    tags: ['copilot'],
  },
  { operator: 'Meta', domains: ['meta.ai'], tags: [] },
  { operator: 'Mistral AI', domains: ['chat.mistral.ai'], tags: [] },
  { operator: 'DeepSeek', domains: ['chat.deepseek.com'], tags: ['deepseek'] },
  { operator: 'xAI', domains: ['grok.com', 'x.com/i/grok'], tags: ['grok'] },
  { operator: 'DuckDuckGo', domains: ['duck.ai'], tags: [] },
  { operator: 'You.com', domains: ['you.com'], tags: [] },
  { operator: 'Phind', domains: ['phind.com'], tags: [] },
  { operator: 'Quora', domains: ['poe.com'], tags: [] },
  { operator: 'Moonshot AI', domains: ['kimi.com'], tags: [] },
  { operator: 'Alibaba', domains: ['chat.qwen.ai'], tags: [] },
  { operator: 'Baidu', domains: ['yiyan.baidu.com'], tags: [] },
  { operator: 'Zhipu AI', domains: ['chatglm.cn'], tags: [] },
  { operator: 'iAsk', domains: ['iask.ai'], tags: [] },
  { operator: 'ByteDance', domains: ['doubao.com'], tags: [] },
];

export const ASSISTANT_DOMAINS = ASSISTANTS.flatMap(({ domains }) => domains);
const SOURCES = ASSISTANTS.flatMap(({ domains, tags }) => [...domains, ...tags]);

const REFERER = literal(
  `(?i)^(?:https?://|android-app://)?(?:www\\.)?(${alternatives(ASSISTANT_DOMAINS)})(?:[/:?#]|$)`,
);
const TAG = literal(`[?&]utm_source=(?i)(?:www\\.)?(${alternatives(SOURCES)})(?:[&#]|$)`);

/** Tests for the two marks that an assistant leaves on a visit. */
export const HAS_ASSISTANT_REFERER = on('referer', `regexp_matches(referer, ${REFERER})`);
export const HAS_ASSISTANT_TAG = on(
  'url',
  `(contains(url, 'utm_source=') AND regexp_matches(url, ${TAG}))`,
);

/** SQL for the operator whose assistant sent a request, or NULL. The referer outranks the tag. */
export function referringOperator(): string {
  const operators = ASSISTANTS.flatMap(({ operator, domains, tags }) =>
    [...domains, ...tags].map((source) => `${literal(source)}: ${literal(operator)}`),
  );
  return `(MAP {${operators.join(', ')}})[lower(coalesce(
  nullif(regexp_extract(referer, ${REFERER}, 1), ''),
  regexp_extract(url, ${TAG}, 1)
))]`;
}
