import { poisonFreedMemory } from '../src/columnar/memory/poison.ts';

poisonFreedMemory();
