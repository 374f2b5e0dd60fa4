import type { FileRoute } from '../server/file-routes.js';

export const exchangeRoutes: FileRoute[] = [];
