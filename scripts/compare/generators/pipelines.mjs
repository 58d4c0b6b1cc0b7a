import fc from 'fast-check';

export const pipelineQueries = fc.constant('source=accounts');
