// What a plan's buy sheets say, by which they can be read back.

export const BUY_SHEET = 'Buy sheet';

export const QUANTITY_HEADERS = { spots: 'Insertions', points: 'Points', impressions: 'Impressions bought' };

export const buySheetHeading = (medium: string): string => (medium ? `${BUY_SHEET} for ${medium}` : BUY_SHEET);
