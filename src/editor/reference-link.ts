import { Facet } from '@codemirror/state';

/** A facet that gives the URL of a topic's page. If it is provided, hovers link to the reference. */
export const referenceLink = Facet.define<(topic: string) => string>();
