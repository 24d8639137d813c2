// Joins the modules that scripts/web has built with their JavaScript: node main.js BUILD_FOLDER RESULTS_FOLDER

import { statSync, writeFileSync } from "node:fs";
import { join } from "node:path";

import { notices } from "./notices.js";
import { writePackage } from "./npm.js";
import { labAsOneFile } from "./page.js";

const [build, results] = process.argv.slice(2);
const page = join(results, "shieldline-lab.html");
const licences = notices(build);
writeFileSync(page, await labAsOneFile(build, licences));
for (const path of [page, await writePackage(build, results, page, licences)])
  console.log(`${path} (${(statSync(path).size / 1e6).toFixed(1)} MB)`);
