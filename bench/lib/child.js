// The other end of `inNewProcess`.
import { once } from 'node:events';

const [url, name] = process.argv.slice(2);
const [args] = await once(process, 'message');
let answer;
try {
  answer = { result: await (await import(url))[name](...args) };
} catch (error) {
  console.error(error);
  answer = { error: error.message };
}
process.send(answer, () => process.exit());
