// ask.js ADDRESS [SECONDS]: prints the genus of Gamma0(11), or the reason why there is none.
import { Client, type ModgroupError } from "modgroup";

const [address, seconds] = process.argv.slice(2);
const client = new Client({ address });
const timeoutMs = seconds ? 1000 * Number(seconds) : undefined;
console.log(await client.analyze("Gamma0(11)", { timeoutMs }).then(
  ({ genus }) => String(genus), (error: ModgroupError) => `${error.message} [${error.reason}]`));
await client.close();
