import { listOf } from '../../../common/wording.ts';
import type { Call } from '../../binder/call.ts';

/** Reads a first argument that is a keyword, such as the `DAY` of `timestampadd(DAY, 1, t)`. */
export function wordArgument<Word extends string>(call: Call, words: readonly Word[]): Word {
  const [node] = call.node.args;
  const word = words.find((each) => node.kind === 'field' && node.name.toLowerCase() === each);
  if (word) return word;
  throw call.misuse(`needs ${listOf(words, 'or', words.length)} here, without quotes`, node);
}
