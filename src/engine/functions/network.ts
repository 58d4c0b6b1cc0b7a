import { PplError } from '../../common/errors.ts';
import { quoted } from '../../common/wording.ts';
import { parseNetwork } from '../../values/ip.ts';
import { lift } from '../expressions/lift.ts';
import { forAny } from '../expressions/multi-valued.ts';
import type { FunctionDefinition } from './definition.ts';
import { lastCompiled } from './last-compiled.ts';

export const networkFunctions: readonly FunctionDefinition[] = [
  {
    name: 'cidrmatch',
    usage: 'cidrmatch(address, network)',
    summary: 'Whether an IPv4 or IPv6 address lies in a network.',
    example: ["cidrmatch('192.0.2.77', '192.0.2.0/25')", true],
    bind(call) {
      const [addresses, network] = call.args(['any', 'string']);
      const testFor = lastCompiled((text) => {
        const test = parseNetwork(text);
        if (test) return test;
        throw new PplError(
          'EVALUATION',
          `${quoted(text)} is not a network. Write one as '192.0.2.0/24'.`,
          call.node.args[1],
        );
      });
      return forAny(addresses, (address) =>
        lift('boolean', [call.convert(address, call.node.args[0], 'ip'), network], (ip: string, text: string) =>
          testFor(text)(ip),
        ),
      );
    },
  },
];
