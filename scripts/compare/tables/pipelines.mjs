export const pipelineTables = {};
