import { asTask } from '../../platform/threads/task.js';
import * as downloads from './downloads.js';
import * as imports from './import-file.js';
import * as planDownloads from './plan-downloads.js';
import * as uploads from './uploads.js';

export const storeUpload = asTask(uploads.storeUpload);
export const previewImport = asTask(imports.previewImport);
export const applyImport = asTask(imports.applyImport);
export const downloadTemplate = asTask(downloads.downloadTemplate);
export const downloadScenario = asTask(downloads.downloadScenario);
export const downloadTable = asTask(downloads.downloadTable);
export const downloadPlan = asTask(planDownloads.downloadPlan);
export const downloadModel = asTask(planDownloads.downloadModel);
