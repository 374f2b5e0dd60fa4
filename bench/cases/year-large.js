import { scalingFigures } from '../lib/year.js';

export default () => scalingFigures({});
