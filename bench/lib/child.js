// The other end of `inNewProcess`.
const [url, name, args] = process.argv.slice(2);
let answer;
try {
  answer = { result: await (await import(url))[name](...JSON.parse(args)) };
} catch (error) {
  console.error(error);
  answer = { error: error.message };
}
process.send(answer, () => process.exit());
