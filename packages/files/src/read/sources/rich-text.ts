export function cellText(text: string): string | undefined {
  const unescaped = text.replace(/_x([\dA-Fa-f]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
  return unescaped.trim() || undefined;
}

/** Joins the runs of a rich text, without the phonetic guides that Japanese workbooks add. */
export class RichText {
  private text = '';
  private lastRun = 0;

  open(tag: string): void {
    if (tag === 'rPh') this.lastRun = this.text.length;
  }

  close(tag: string, text: string): void {
    if (tag === 't') this.text += text;
    else if (tag === 'rPh') this.text = this.text.slice(0, this.lastRun);
  }

  take(): string | undefined {
    const { text } = this;
    this.text = '';
    return cellText(text);
  }
}
