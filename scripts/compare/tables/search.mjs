export const searchTables = {};
