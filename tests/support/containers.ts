/** Writes workbooks, Parquet and npy files. */
import { strToU8, zipSync } from "npm:fflate@0.8.4";
import { parquetWriteBuffer } from "npm:hyparquet-writer@0.17.0";

const relations = (list) =>
  `<Relationships>${
    list.map(([type, target], i) =>
      `<Relationship Id="r${i}" Type="x/${type}" Target="${target}"/>`
    ).join("")
  }</Relationships>`;

/** Each sheet is the XML of its rows. */
export function workbook(sheets, padding = 0) {
  const names = Object.keys(sheets);
  const parts = {
    "_rels/.rels": relations([["officeDocument", "xl/workbook.xml"]]),
    "xl/workbook.xml": `<workbook xmlns:r="r"><sheets>${
      names.map((name, i) => `<sheet name="${name}" r:id="r${i}"/>`).join("")
    }</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": relations([
      ...names.map((_, i) => ["worksheet", `/xl/${i}.xml`]),
      ["sharedStrings", "s.xml"],
    ]),
    "xl/s.xml": "<sst><si><r><t>Be</t></r><r><t>rn</t></r><rPh><t>x</t></rPh></si></sst>",
    ...Object.fromEntries(
      names.map((
        name,
        i,
      ) => [
        `xl/${i}.xml`,
        `<worksheet><sheetData>${sheets[name]}${" ".repeat(padding)}</sheetData></worksheet>`,
      ]),
    ),
  };
  return zipSync(
    Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)])),
    { level: 1 },
  );
}

export function parquet(columns, options = {}) {
  const columnData = Object.entries(columns).map(([name, [type, data]]) => ({ name, type, data }));
  return new Uint8Array(parquetWriteBuffer({ columnData, ...options }));
}

export function npy(header, data) {
  return Uint8Array.from([
    0x93,
    ...strToU8("NUMPY"),
    1,
    0,
    header.length,
    0,
    ...strToU8(header),
    ...data,
  ]);
}

/** Rows of numbers, as an array of one of NumPy's types. */
export function npyOf(rows, descr = "<f8", Numbers = Float64Array) {
  const shape = `${rows.length}, ${rows[0].length}`;
  return npy(
    `{'descr': '${descr}', 'fortran_order': False, 'shape': (${shape}), }\n`,
    new Uint8Array(Numbers.from(rows.flat()).buffer),
  );
}
