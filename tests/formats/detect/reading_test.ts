/** One example of each kind of thing that a reading must get right, or speak up about. */
import { inspect } from "../../../mod.ts";
import { assert } from "../../support/assert.ts";
import { solved, testReadings, testRefusals } from "../../support/run.ts";

const ABC = "A-B:5 B-C:3";
const NUMBERED = "1-2:5 2-3:3";

testReadings("the choice of ends", {
  "an id before unknown names": ["Tie,Lähtö,Kohde,Matka\n7,A,B,5\n8,B,C,3\n9,A,C,9\n", ABC],
  "numbered edges with no header": [
    "1,10,20,5\n2,20,30,3\n3,10,30,9\n4,10,20,7\n5,20,30,8\n",
    "10-20:5 20-30:3",
  ],
  "a kind before them": ["road,A,B,5\nroad,B,C,3\nrail,A,C,9\n", ABC],
  "a bullet before them": ["- A B 5\n- B C 3\n", ABC],
  "ragged adjacency lists": ["1 2 3 4\n2 1\n3 1 4\n4 1 3\n", "1-2:1 1-3:1 1-4:1"],
  "an arrow between them": ["A -> B 5\nB -> C 3\nA -> C 9\n", ABC],
  "a whole weight before them": [
    "50 1 2\n30 2 3\n90 1 3\n40 3 4\n",
    "1-50:2 1-90:3 2-30:3 3-40:4",
    /column 2 and column 3.*--source/,
  ],
  "a date between them": [
    "1,2012-09-12,2\n2,2013-06-12,3\n1,2019-06-12,3\n",
    "1-2:1 1-3:1",
  ],
});

testReadings("the choice of weight", {
  "an id beside it": ["source,target,SUID,flow\nA,B,70,5\nB,C,71,3\n", ABC],
  "a multigraph's key": ["source,target,key\nA,B,0\nA,B,1\n", "A-B:1"],
  "a year": ["from,to,year\nA,B,1999\n", "A-B:1999", /measure nothing.*--weight/],
  "times beside a count": [
    "from,to,stops,duration\nA,B,5,1:30\nB,C,3,0:45\n",
    ABC,
    /"1:30".*--weight/,
  ],
  "one unit throughout": ["A B 5 km\nB C 3 km\n", ABC],
  "no weight, if asked": ["A,B,5\nB,C,NA\n", "A-B:1 B-C:1", null, { weight: "none" }],
  "no weight in a matrix, if asked": ["0 7 2\n7 0 NA\n2 NA 0\n", "1-2:1 1-3:1", null, {
    weight: "none",
  }],
  "no weight in DIMACS, if asked": ["p sp 2 1\na 1 2 9\n", "1-2:1", null, { weight: "none" }],
  "confirmed similarities": ["from,to,ANI\nA,B,5\nB,C,3\n", ABC, null, { minimum: true }],
});

testReadings("the dialect", {
  "rows that end in commas": ["A B 5,\nB C 3,\nA C 9\n", ABC],
  "commas, then semicolons": ["1,2,5;\n2,3,3;\n", NUMBERED],
  "Markdown with no border": ["from | to | cost\n:-: | :-: | --:\nA | B | 5\nB | C | 3\n", ABC],
  "a matrix in Markdown": [
    "|   | A | B | C |\n|-|-|-|-|\n| A | 0 | 5 | |\n| B | 5 | 0 | 3 |\n| C | | 3 | 0 |\n",
    ABC,
  ],
  "MySQL's boxes": [
    "+-----+-----+---+\n| src | dst | w |\n+-----+-----+---+\n| A | B | 5 |\n| B | C | 3 |\n+-----+-----+---+\n2 rows in set (0.00 sec)\n",
    ABC,
  ],
  "SQLite's columns": ["src  dst  cost\n---  ---  ----\nA    B    5\nB    C    3\n", ABC],
  "a named separator": ["a b,c d\n", "a b-c d:1", null, { separator: "comma" }],
  "skipped lines": ["1 2 9\nA B 5\nB C 3\n", ABC, null, { skip: 1 }],
});

testReadings("the choice of rows", {
  "an unknown header above codes": ["Lähtö,Kohde\nn1,n2\nn2,n3\n", "n1-n2:1 n2-n3:1", /--header/],
  "an unknown header above words": [
    "Alku,Loppu\nOulu,Kemi\nKemi,Pori\n",
    "Alku-Loppu:1 Kemi-Oulu:1 Kemi-Pori:1",
    /--header names/,
  ],
  "u and v above letters": ["u,v\na,b\nb,c\n", "a-b:1 b-c:1", /--header/],
  "counts above pairs of names": ["3 2\na b\nb c\n", "a-b:1 b-c:1"],
  "a total with no other end": ["A,B,5\nB,C,3\nTotal,,8\n", ABC, /line 3: .*--totals/],
  "a total in prose": ["A B 5\nB C 3\nTotal cost: 8\n", ABC, /--totals/],
  "a total that is kept": ["A,B,5\nB,C,3\nTotal,X,8\n", `${ABC} Total-X:8`, null, {
    totals: "keep",
  }],
  "a last row that is skipped": ["A,B,5\nB,C,3\nKokku,X,8\n", ABC, null, { totals: "skip" }],
  "a row of totals below a matrix": [
    ",A,B,C\nA,0,5,9\nB,5,0,3\nC,9,3,0\nSum,14,8,12\n",
    ABC,
    /--totals/,
  ],
  "totals with no labels": ["0,5,9,14\n5,0,3,8\n9,3,0,12\n14,8,12,34\n", NUMBERED, /--totals/],
  "a matrix with a vertex called Total": [
    ",A,B,Total\nA,0,5,9\nB,5,0,3\nTotal,9,3,0\n",
    "A-B:5 B-Total:3",
  ],
  "hashtags on top": ["#a,b,1\nb,c,2\n", "b-c:2", /line 1: .*--comments keep/],
  "hashtags that are kept": ["#a,#b,1\n#b,c,2\n", "#a-#b:1 #b-c:2", null, { comments: "keep" }],
  "NumPy's commented header": ["# A B C\nB 5 0 3\nA 0 5 9\nC 9 3 0\n", ABC],
  "wrapped PHYLIP named by numbers": ["3\n7 0 5\n 9\n8 5 0\n 3\n9 9 3\n 0\n", "7-8:5 8-9:3"],
  "wrapped PHYLIP that starts with NA": [
    "3\nNA 0 5\n 9\nEU 5 0\n 3\nSA 9 3\n 0\n",
    "EU-NA:5 EU-SA:3",
  ],
  "numbers down the side alone": ["11 0 5 9\n12 5 0 3\n13 9 3 0\n", "11-12:5 12-13:3"],
  "an end that is missing": ["child,parent\na,NULL\nb,a\n", "NULL-a:1 a-b:1", /"NULL"/],
  "a name with a stray comma": [
    "A B 5\nB C 3\nA C 9\nC D 4\nD, E 1\n",
    `${ABC} C-D:4 D,-E:1`,
    /"D" and "D,"/,
  ],
  "only self-loops": ["a a 1\nb b 2\n", "", /no edge/],
  "a lone count": ["\n40,\n", "", /no edge/],
  "a lone cell": ["\t1\r\nNA\t\r\n", "", /no edge/, { header: "none" }],
});

testReadings("the meaning of numbers", {
  "-1 among other negatives": ["0 -2 -1\n-2 0 3\n-1 3 0\n", "1-2:-2 1-3:-1"],
  "-1 as a weight, confirmed": ["0 5 -1\n5 0 3\n-1 3 0\n", "1-3:-1 2-3:3", null, {
    noEdge: "none",
  }],
  "a huge value that the tree avoids": [
    "0 5 9999 9999\n5 0 3 9999\n9999 3 0 1\n9999 9999 1 0\n",
    `${NUMBERED} 3-4:1`,
  ],
  "several marks": ["0 5 ? -1\n5 0 3 ?\n? 3 0 -1.0\n-1 ? -1 0\n", NUMBERED, null, {
    noEdge: ["?", -1],
  }],
  "marks in an edge list": ["A,B,5\nB,C,3\nC,D,99\nD,E,X\n", ABC, null, { noEdge: [99, "X"] }],
  "a mark in JSON": ['[["A","B",5],["B","C",3],["A","C",-1]]', ABC, null, { noEdge: -1 }],
  "a mark that is also a label": [",W,X,Y\nW,0,5,X\nX,5,0,3\nY,X,3,0\n", "W-X:5 X-Y:3", null, {
    noEdge: "X",
  }],
  "percent identities": [
    "100 95 80 70\n95 100 85 75\n80 85 100 90\n70 75 90 100\n",
    "1-3:80 1-4:70 2-4:75",
    /--maximum/,
  ],
  "an adjacency matrix with loops": [
    "1 1 0 0\n1 1 1 0\n0 1 1 1\n0 0 1 1\n",
    "1-2:1 2-3:1 3-4:1",
    null,
    { zero: "no-edge" },
  ],
});

testRefusals("detection", {
  "names of several words": ["Site 1 Site 2 5\nSite 2 Site 3 4\n", /several words/],
  "tuples": ["(1, 2, 5)\n(2, 3, 3)\n", /--separator punctuation/],
  "a mark that was not named": [",A,B,C\nA,X,5,X\nB,5,X,3\nC,X,3,X\n", /--no-edge X/],
  "a doubt, if strict": ["0 5 -1\n5 0 3\n-1 3 0\n", /--no-edge.*--strict/, { strict: true }],
  "a doubt about the tree, if strict": [
    "0 5 999 999\n5 0 999 999\n999 999 0 2\n999 999 2 0\n",
    /--no-edge/,
    { strict: true },
  ],
});

Deno.test("a whole file is not said to be cut short", async () => {
  for (const text of ["1 2 5\n2 3\n3 4 1\n", "4 5\n1 2 1\n2 3 1\n", ",a,b,c\na,0,7,2\nb,7,0,4\n"]) {
    await assert.rejects(solved(text), ({ message }) => !message.includes("cut short"));
  }
  await assert.rejects(solved("4 5\n1 2 1\n2 3 1"), /cut short/);
});

Deno.test("a row far past the sample gets what it would get in row 2", async () => {
  const outcome = (text) =>
    solved(text).then(
      ({ text, warnings }) => [text, warnings.map((warning) => warning.replace(/^line \d+/, ""))],
      (error) => error.reason,
    );
  for (
    const [usual, odd] of [
      ["a;b;950", "b;c;1.200"],
      ["a;b;950", "b;c;1,200"],
      ["a;b;950", "b;c;1,5"],
      ["a b 950", "b c 1,5"],
      ["a b 950", "b c 1.200"],
      ["a,b,950", 'b,c,"1,200"'],
      ["a b 9 km", "b c 300 m"],
      ["a,b,9", "#b,c,3"],
    ]
  ) {
    const late = await outcome(`${`${usual}\n`.repeat(250_000)}${odd}\n`);
    assert.deepEqual(late, await outcome(`${usual}\n${odd}\n`), odd);
  }
});

Deno.test("totals are found at the foot wherever the blocks end", async () => {
  for (const count of [174_761, 174_762, 174_763]) {
    const { text, warnings } = await solved(
      `${"a,b,9\n".repeat(count)}Total,all,9\n${"\n".repeat(20)}`,
    );
    assert.deepEqual([text, warnings.length], ["a-b:9", 1]);
    assert.match(warnings[0], new RegExp(`^line ${count + 1}: .*--totals`));
  }
});

Deno.test("inspect gives the reading, the doubts and the flags that settle them", async () => {
  const roads = await inspect("Road,Town,Neighbour,Miles\nA1,Leeds,York,25\nA2,York,Hull,38\n");
  assert.equal(roads.reading, 'edge list: "Town" to "Neighbour", weight "Miles"; not used: "Road"');
  assert.deepEqual(roads.firstEdges[1], { source: "York", target: "Hull", weight: 38 });
  const { format, vertices, edges, doubts, flags } = await inspect("0 5 0\n5 0 -1\n0 -1 0\n");
  assert.deepEqual(
    [format, vertices, edges, doubts.map(({ flag }) => flag), flags.join(" ")],
    [
      "matrix",
      3,
      2,
      ["--zero", "--no-edge"],
      "--from matrix --separator space --header none --zero no-edge --no-edge none",
    ],
  );
});
