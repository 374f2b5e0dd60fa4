const YES = 'true t yes y 1 x on ✓ ✔ ☑ ja j wahr waar oui vrai sí si sì sim verdadero verdadeiro vero'.split(' ');
const NO = 'false f no n 0 off ☐ nein nee nej falsch onwaar non faux não nao falso'.split(' ');

export function readBoolean(text: string): boolean | undefined {
  const word = text.normalize('NFKC').trim().toLowerCase();
  if (YES.includes(word)) return true;
  return NO.includes(word) ? false : undefined;
}
