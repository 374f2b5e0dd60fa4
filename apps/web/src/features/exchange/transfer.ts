import { fileErrorMessage } from '@/lib/errors';

export interface Upload {
  id: string;
  filename: string;
}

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
        : reject(new Error(fileErrorMessage(request.response)));
    request.send(form);
  });
}
