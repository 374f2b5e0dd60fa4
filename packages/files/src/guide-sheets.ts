/** The sheets of help that exported workbooks carry. */
export const GUIDE_SHEETS = { help: 'Read me', names: 'Names' };
