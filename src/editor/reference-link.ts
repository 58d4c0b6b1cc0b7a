import { Facet } from '@codemirror/state';

/** The address of a topic's page. Where it is given, hovers link to the reference. */
export const referenceLink = Facet.define<(topic: string) => string>();
