import writeExcelFile from "write-excel-file/node";

/** A workbook written by another library than the one that reads it. */
export async function xlsx(sheets) {
  const cell = (value) => (value instanceof Date ? { value, format: "dd/mm/yyyy" } : value);
  return new Uint8Array(
    await writeExcelFile(
      Object.entries(sheets).map(([sheet, rows]) => ({ sheet, data: rows.map((row) => row.map(cell)) })),
    ).toBuffer(),
  );
}

export function delimited(cells, { separator = ",", ending = "\n", write = String } = {}) {
  const field = (cell) => {
    const text = cell === null ? "" : typeof cell === "number" ? write(cell) : (cell.error ?? cell);
    return text.includes(separator) ? `"${text}"` : text;
  };
  return cells.map((row) => row.map(field).join(separator) + ending).join("");
}
