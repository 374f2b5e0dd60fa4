import { toast } from '@/ui';

const UNREACHABLE = 'The server cannot be reached. Check your connection and try again.';

export interface Upload {
  id: string;
  filename: string;
}

type Refusal = { errors?: { message: string }[] } | null;

const reasonIn = (refusal: Refusal): string => refusal?.errors?.[0]?.message ?? UNREACHABLE;

/** Not `fetch`, which cannot tell how much has been sent. */
export function uploadFiles(firmId: string, files: File[], onProgress: (fraction: number) => void): Promise<Upload> {
  const form = new FormData();
  for (const file of files) form.append('file', file, file.name);
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest();
    request.open('POST', `/files/firms/${firmId}/uploads`);
    request.responseType = 'json';
    request.upload.onprogress = ({ loaded, total }) => onProgress(loaded / total);
    request.onloadend = () =>
      request.status === 201
        ? resolve(request.response as Upload)
        : reject(new Error(reasonIn(request.response as Refusal)));
    request.send(form);
  });
}

/** For a file that the server may refuse. A plain link would fail without saying why. */
export async function fetchAndSave(url: string, filename: string): Promise<boolean> {
  const response = await fetch(url).catch(() => undefined);
  if (!response?.ok) {
    toast.error(reasonIn(((await response?.json().catch(() => null)) ?? null) as Refusal));
    return false;
  }
  const href = URL.createObjectURL(await response.blob());
  Object.assign(document.createElement('a'), { href, download: filename }).click();
  setTimeout(() => URL.revokeObjectURL(href), 10_000);
  return true;
}
