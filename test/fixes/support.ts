import { blockingOf } from '../../src/reports/fixes/blocking.ts';
import { offerOf } from '../../src/reports/fixes/render.ts';

/** All that the dialog for blocking a bot, or a category of them, shows. */
export async function blockOffer(analysis, subject) {
  const blocking = await blockingOf(analysis.reader.inquiry([]), subject);
  return { ...blocking, ...offerOf(blocking.fixes, analysis.info) };
}

/** Whether the text for nginx refuses an agent, read as nginx would read it. */
export function refuses({ nginx }, agent) {
  return nginx.split('return 403').some((rule) => {
    const tests = [...rule.matchAll(/\$http_user_agent (!?)~\* "(.*)"/g)];
    const spares = ([, not, pattern]) => new RegExp(pattern, 'i').test(agent) === !not;
    return tests.length > 0 && !tests.some(spares);
  });
}
