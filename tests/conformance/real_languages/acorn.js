// Reads a list of texts as JSON, and writes for each the tokens that acorn's parser takes, or null.
const acorn = require("acorn");

const KINDS = { name: "word", num: "number", string: "string", regexp: "regex", privateId: "private", template: "text", invalidTemplate: "text" };

function tokens(text) {
  for (const sourceType of ["module", "script"]) {
    const found = [];
    try {
      acorn.parse(text, { ecmaVersion: "latest", sourceType, allowReturnOutsideFunction: true, onToken: found });
    } catch {
      continue;
    }
    const kind = (type) => (type.keyword ? "word" : KINDS[type.label] ?? "mark");
    return found.filter(({ start, end }) => start < end).map(({ type, start, end }) => [kind(type), text.slice(start, end)]);
  }
  return null;
}

process.stdout.write(JSON.stringify(JSON.parse(require("fs").readFileSync(0, "utf8")).map(tokens)));
