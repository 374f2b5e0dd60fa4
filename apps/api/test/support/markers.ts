/** The markers that a text holds. An amount counts also when it is rounded to the cent, or has thousands marked. */
export function markersIn(text, markers) {
  const numbers =
    (text.replace(/(?<=\d),(?=\d{3}\b)/g, '') + text).match(/(?<![\w.-]|\w-)-?\d+(\.\d+)?(?![\w-])/g) ?? [];
  const found = new Set(numbers.map((number) => Math.abs(Number(number)).toFixed(4)));
  return markers.filter((marker) =>
    typeof marker === 'string'
      ? text.includes(marker)
      : [marker, ...(marker > 100 ? [Number(marker.toFixed(2))] : [])].some((form) => found.has(form.toFixed(4))),
  );
}
