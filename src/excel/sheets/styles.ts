const GREEN = "#107C41";

export const STYLES = {
  title: ({ font }) => font.set({ size: 18, bold: true, color: GREEN }),
  heading: ({ font }) => font.set({ size: 13, bold: true, color: GREEN }),
  remark: ({ font }) => font.set({ color: "#616161" }),
  header: (format) => {
    // A row does not grow by itself for a header that spills into it later.
    format.set({ horizontalAlignment: "Right", verticalAlignment: "Bottom", wrapText: true, rowHeight: 30 });
    format.font.set({ bold: true, color: "#FFFFFF" });
    format.fill.color = GREEN;
  },
  strong: ({ font }) => font.set({ bold: true }),
  warning: (format) => format.set({ wrapText: true, verticalAlignment: "Top", rowHeight: 32 }),
  "long warning": (format) => format.set({ wrapText: true, verticalAlignment: "Top", rowHeight: 48 }),
  left: (format) => format.set({ horizontalAlignment: "Left" }),
  right: (format) => format.set({ horizontalAlignment: "Right" }),
  total: (format) => {
    format.font.bold = true;
    format.borders.getItem("EdgeTop").style = "Continuous";
  },
  input: (format) => {
    format.horizontalAlignment = "Left";
    format.font.color = "#0000FF";
    format.fill.color = "#FFF9E5";
  },
  figure: (format) => {
    format.horizontalAlignment = "Right";
    format.font.set({ size: 12, bold: true });
  },
} satisfies Record<string, (format: Excel.RangeFormat) => void>;

export type Style = keyof typeof STYLES;
