import { type CatalogueEntry, compatible } from './entry.ts';

/** For those that ai.robots.txt lists as not respecting robots.txt. */
const NO_PROMISE = { promisesToObey: false };

export const AI_TRAINING_BOTS: CatalogueEntry[] = [
  {
    name: 'GPTBot',
    operator: 'OpenAI',
    verifier: 'gptbot',
    examples: [compatible('GPTBot/1.2; +https://openai.com/gptbot')],
  },
  {
    name: 'ClaudeBot',
    operator: 'Anthropic',
    verifier: 'anthropic',
    examples: [compatible('ClaudeBot/1.0; +claudebot@anthropic.com')],
  },
  {
    name: 'anthropic-ai',
    operator: 'Anthropic',
    verifier: 'anthropic',
    examples: ['anthropic-ai'],
  },
  {
    name: 'Claude-Web',
    operator: 'Anthropic',
    verifier: 'anthropic',
    examples: ['Claude-Web/1.0'],
  },
  {
    name: 'CCBot',
    operator: 'Common Crawl',
    verifier: 'ccbot',
    examples: ['CCBot/2.0 (https://commoncrawl.org/faq/)'],
  },
  // These two are robots.txt tokens that no real crawler sends, so there is nothing to verify.
  { name: 'Google-Extended', operator: 'Google', examples: [compatible('Google-Extended/1.0')] },
  { name: 'Applebot-Extended', operator: 'Apple', examples: [compatible('Applebot-Extended/0.1')] },
  {
    name: 'Bytespider',
    operator: 'ByteDance',
    robots: NO_PROMISE,
    examples: [compatible('Bytespider; spider-feedback@bytedance.com')],
  },
  {
    name: 'TikTokSpider',
    operator: 'ByteDance',
    examples: [compatible('TikTokSpider; ttspider-feedback@tiktok.com')],
  },
  {
    name: 'meta-externalagent',
    operator: 'Meta',
    verifier: 'meta',
    examples: ['meta-externalagent/1.1'],
  },
  {
    name: 'FacebookBot',
    operator: 'Meta',
    verifier: 'meta',
    examples: [compatible('FacebookBot/1.0')],
  },
  {
    name: 'Amazonbot',
    operator: 'Amazon',
    verifier: 'amazonbot',
    examples: [compatible('Amazonbot/0.1; +https://developer.amazon.com/support/amazonbot')],
  },
  { name: 'cohere-ai', operator: 'Cohere', examples: ['cohere-ai'] },
  {
    name: 'cohere-training-data-crawler',
    operator: 'Cohere',
    examples: ['cohere-training-data-crawler'],
  },
  {
    name: 'Diffbot',
    operator: 'Diffbot',
    examples: [compatible('Diffbot/0.1; +http://www.diffbot.com')],
  },
  {
    name: 'ImagesiftBot',
    operator: 'Hive',
    examples: [compatible('ImagesiftBot; +imagesift.com')],
  },
  {
    name: 'omgilibot',
    operator: 'Webz.io',
    tokens: ['omgilibot', 'omgili'],
    robots: { tokens: ['omgilibot', 'omgili'] },
    examples: ['omgilibot/0.4', 'omgili/0.5 +http://omgili.com'],
  },
  { name: 'Webzio-Extended', operator: 'Webz.io', examples: ['webzio-extended/1.0'] },
  { name: 'AI2Bot', operator: 'Ai2', examples: [compatible('AI2Bot')] },
  { name: 'Ai2Bot-Dolma', operator: 'Ai2', examples: [compatible('Ai2Bot-Dolma')] },
  { name: 'aiHitBot', operator: 'aiHit', examples: [compatible('aiHitBot/2.9')] },
  { name: 'Brightbot', operator: 'Bright Data', examples: ['Brightbot 1.0'] },
  { name: 'ChatGLM-Spider', operator: 'Zhipu AI', examples: [compatible('ChatGLM-Spider/1.0')] },
  { name: 'Cotoyogi', operator: 'ROIS', examples: [compatible('Cotoyogi/4.0')] },
  {
    name: 'DeepSeekBot',
    operator: 'DeepSeek',
    robots: NO_PROMISE,
    examples: [compatible('DeepSeekBot/1.0')],
  },
  { name: 'Factset_spyderbot', operator: 'FactSet', examples: ['factset_spyderbot'] },
  { name: 'FriendlyCrawler', examples: ['FriendlyCrawler/1.0'] },
  { name: 'ICC-Crawler', operator: 'NICT', examples: ['ICC-Crawler/2.0'] },
  { name: 'img2dataset', examples: [compatible('img2dataset')] },
  {
    name: 'ISSCyberRiskCrawler',
    operator: 'ISS',
    robots: NO_PROMISE,
    examples: ['ISSCyberRiskCrawler/1.1'],
  },
  { name: 'LAIONDownloader', operator: 'LAION', robots: NO_PROMISE, examples: ['LAIONDownloader'] },
  {
    name: 'laion-huggingface-processor',
    operator: 'LAION',
    examples: ['laion-huggingface-processor'],
  },
  {
    name: 'Linguee Bot',
    operator: 'Linguee',
    robots: NO_PROMISE,
    examples: ['Linguee Bot (http://www.linguee.com/bot)'],
  },
  { name: 'PanguBot', operator: 'Huawei', examples: [compatible('PanguBot')] },
  { name: 'Panscient', operator: 'Panscient', examples: ['panscient.com'] },
  {
    name: 'Poseidon Research Crawler',
    operator: 'Poseidon Research',
    examples: ['Poseidon Research Crawler'],
  },
  {
    name: 'SBIntuitionsBot',
    operator: 'SB Intuitions',
    examples: [compatible('SBIntuitionsBot/0.1')],
  },
  { name: 'Sidetrade indexer bot', operator: 'Sidetrade', examples: ['Sidetrade indexer bot'] },
  {
    name: 'TerraCotta',
    operator: 'Ceramic AI',
    tokens: ['TerraCotta', 'Terra Cotta'],
    examples: ['TerraCotta', 'Terra Cotta 0.1'],
  },
  { name: 'Timpibot', operator: 'Timpi', examples: ['Timpibot/0.9'] },
  {
    name: 'VelenPublicWebCrawler',
    operator: 'Velen',
    examples: [compatible('VelenPublicWebCrawler/1.0')],
  },
  {
    name: 'MistralAI-Training',
    operator: 'Mistral AI',
    examples: [compatible('MistralAI-Training/1.0')],
  },
];
