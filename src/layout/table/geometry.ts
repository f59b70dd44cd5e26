/** What painting needs to know of a table or a part of one. */
export type TableGeometry = {};
