// Answers the questions of engines.hpp for JavaScript. Usage: node engine.js FILE
"use strict";

function ask(pattern, flags, texts) {
  let regex;
  try {
    regex = new RegExp(pattern, flags + "d");
  } catch {
    return ["error"];
  }
  return texts.map((text) => {
    regex.lastIndex = 0;
    const found = regex.exec(text);
    return "?;" + (found ? found.indices.map((span) => (span ? span.join("-") : "x")).join(",") : "none");
  });
}

for (const line of require("fs").readFileSync(process.argv[2], "ascii").trim().split("\n")) {
  const [pattern, flags, ...texts] = line.split(" ").map((field) => Buffer.from(field.slice(1), "hex").toString());
  console.log(ask(pattern, flags, texts).join(" "));
}
