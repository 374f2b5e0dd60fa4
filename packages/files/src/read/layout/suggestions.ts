import { columnsOf, nameKey, nearestName, type TableName } from '@reachplan/model/tables';
import { basisIn } from '../../values/synonyms.js';
import { unitOf } from '../../values/units.js';
import type { ColumnReport } from '../types.js';
import { periodFor, splitHeader } from './months.js';

/** What vendors call the columns. These are only ever suggested: "cost" might be a total, not a rate. */
const SYNONYMS: Record<string, string> = {
  period: 'month quarter week monat zeitraum mois période mes periodo mese maand',
  segment: 'region market area city gebiet markt région marché zona mercado región regione regio',
  medium: 'media mediengattung gattung média medio mezzo',
  vehicle: 'channel station title publication sender titel chaîne support titre canal cadena emisora emittente zender',
  slot: 'daypart position placement zeitschiene platzierung tranche emplacement franja fascia',
  product: 'brand produkt marke produit marque producto marca prodotto',
  rating: 'ratings tvr tvrs grp grps trp trps sehbeteiligung',
  vendor: 'supplier publisher owner seller vermarkter régie',
  first_period: 'start from',
  last_period: 'end to until',
  grps: 'grp trp trps tvr tvrs points',
  half_saturation: 'inflexion ec',
  decay: 'theta adstock carryover',
  audience: 'reach adults viewers listeners readers readership reichweite hörer kontakte audiencia ascolto bereik',
  unit_rate: 'rate price cost tariff preis tarif prix precio tarifa prezzo prijs tarief cpm cpt tkp cpp cprp',
  insertions: 'spots quantity qty',
  price: 'rate tariff preis tarif prix precio',
  from_spend: 'threshold',
  discount: 'rebate rabatt remise descuento',
  cancel_until: 'deadline',
  order: 'po io auftrag commande pedido',
  tax: 'vat gst mwst ust tva iva btw',
  address: 'adresse anschrift dirección',
  note: 'notes comment comments remarks bemerkung anmerkung remarque notas',
};

export function suggestColumn(
  table: TableName,
  header: string,
  taken: Set<string | null>,
  periods: string[],
  unit: string,
): ColumnReport['suggestion'] {
  const columns = columnsOf(table);
  const free = columns.map(({ name }) => name).filter((name) => !taken.has(name));
  const words = nameKey(header).split(/[^\p{L}]+/u);
  const { scale } = unitOf(`${header} ${unit}`);
  // "Cost per GRP" is a price, and no rating.
  const meant = (basisIn(header) ? free.filter((name) => name === 'unit_rate') : free).find((name) =>
    SYNONYMS[name]?.split(' ').some((word) => words.includes(word)),
  );

  if (free.includes('period')) {
    const [above] = splitHeader(header);
    const period = periodFor(above, periods);
    const figures = columns.filter(({ name, type }) => free.includes(name) && type !== 'name' && type !== 'text');
    const figure =
      figures.find(({ name }) => name === meant || words.includes(name)) ??
      figures.find(({ name, required }) => name === 'insertions' && required) ??
      figures.find(({ type }) => type === 'money') ??
      figures[0];
    if (period && figure) return { column: figure.name, period, ...(scale && { scale }) };
  }
  const column = meant ?? nearestName(header, free);
  return column === undefined ? undefined : { column, ...(scale && { scale }) };
}
