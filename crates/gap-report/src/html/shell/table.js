// Sortable tables. Only one page of rows is ever in the document, so their number hardly matters.

/**
 * @typedef {object} Column
 * @property {string} label
 * @property {string} [unit]
 * @property {(row: number) => string | Figure} value What it shows and sorts by.
 * @property {(value: Figure, row: number) => string} [format] Makes it a column of numbers.
 * @property {(row: number) => string} [tone] A class for the cell: `bad`, `warn` or `wrap`.
 * @property {(row: number) => void} [pick] Makes the cell a button.
 */

/** @typedef {{column: number, descending: boolean}} Order */

const PAGE_SIZES = [15, 100, 1000];
const PRINTED_ROWS = 40;

class SortableTable {
  /**
   * @param {HTMLElement} host
   * @param {string} label What the rows are, such as `members`.
   */
  constructor(host, label) {
    /** @type {Column[]} */
    this.columns = [];
    /** @type {Order | undefined} */
    this.order = undefined;
    /** @type {number[]} The rows that pass the filter, in order. */
    this.rows = [];
    this.count = 0;
    this.first = 0;
    this.label = label;
    this.head = html("tr");
    this.body = html("tbody");
    this.status = html("output");
    this.filter = html("input", { type: "search", placeholder: "Filter", "aria-label": `Filter ${label}` });
    const sizes = PAGE_SIZES.map((size) => new Option(`${size} rows`, String(size)));
    this.size = html("select", { "aria-label": `Rows of ${label} on a page` }, sizes);
    this.back = button("Previous", () => this.turn(-1));
    this.forward = button("Next", () => this.turn(1));
    this.tools = html("span", { class: "controls screen" }, [this.filter, this.size, this.back, this.forward]);
    const table = html("table", { "aria-label": label }, [html("thead", {}, [this.head]), this.body]);
    host.replaceChildren(
      html("div", { class: "scroll" }, [table]),
      html("div", { class: "controls pager" }, [this.status, this.tools]),
    );
    this.filter.addEventListener("input", () => this.arrange());
    this.size.addEventListener("change", () => this.arrange());
    addEventListener("beforeprint", () => this.draw(Math.max(PRINTED_ROWS, Number(this.size.value))));
    addEventListener("afterprint", () => this.draw());
  }

  /**
   * Shows rows 0 to `count`. The reader's order stands for as long as the columns do.
   * @param {Column[]} columns
   * @param {number} count
   * @param {Order} [order]
   */
  show(columns, count, order) {
    const labels = (/** @type {Column[]} */ all) => all.map((column) => column.label).join();
    if (labels(columns) !== labels(this.columns)) this.order = order;
    this.columns = columns;
    this.count = count;
    this.tools.hidden = count <= PAGE_SIZES[0];
    if (this.tools.hidden) this.filter.value = "";
    this.head.replaceChildren(...columns.map((column, index) => this.heading(column, index)));
    this.arrange();
  }

  /**
   * @param {Column} column
   * @param {number} index
   */
  heading(column, index) {
    const sort = button("", () => {
      const descending = this.order?.column === index ? !this.order.descending : Boolean(column.format);
      this.order = { column: index, descending };
      this.arrange();
    });
    sort.append(html("span", {}, [column.label]), html("small", {}, [column.unit ?? ""]));
    return html("th", { scope: "col", class: column.format ? "number" : "" }, [sort]);
  }

  arrange() {
    const wanted = this.filter.value.trim().toLowerCase();
    const words = this.columns.filter((column) => !column.format);
    this.rows = Array.from({ length: this.count }, (_, row) => row);
    if (wanted) {
      this.rows = this.rows.filter((row) =>
        words.some((column) => String(column.value(row) ?? "").toLowerCase().includes(wanted)),
      );
    }
    for (const cell of this.head.children) cell.removeAttribute("aria-sort");
    if (this.order) {
      const { column, descending } = this.order;
      this.head.children[column].setAttribute("aria-sort", descending ? "descending" : "ascending");
      sortRows(this.rows, this.columns[column], descending);
    }
    this.first = 0;
    this.draw();
  }

  /** @param {number} pages */
  turn(pages) {
    this.first += pages * Number(this.size.value);
    this.draw();
  }

  draw(size = Number(this.size.value)) {
    const shown = this.rows.slice(this.first, this.first + size);
    const line = (/** @type {number} */ row) => html("tr", {}, this.columns.map((column) => tableCell(column, row)));
    this.body.replaceChildren(...shown.map(line));
    const last = this.first + shown.length;
    this.back.disabled = this.first === 0;
    this.forward.disabled = last >= this.rows.length;
    const filtered = this.rows.length < this.count ? ` that match “${this.filter.value}”` : "";
    if (shown.length === 0) this.status.value = `No ${this.label}${filtered}`;
    else if (shown.length === this.count) this.status.value = "";
    else this.status.value = `${whole(this.first + 1)} to ${whole(last)} of ${whole(this.rows.length)} ${this.label}${filtered}`;
  }
}

/**
 * Equal rows keep their order, and rows with no value come last either way.
 * @param {number[]} rows
 * @param {Column} column
 * @param {boolean} descending
 */
function sortRows(rows, column, descending) {
  /** @type {(string | number | null)[]} */
  const keys = [];
  for (const row of rows) {
    const value = column.value(row);
    keys[row] = value == null || value === "" || Number.isNaN(value) ? null : value;
  }
  const { compare } = new Intl.Collator("en", { numeric: true });
  const sign = descending ? -1 : 1;
  rows.sort((first, second) => {
    const [a, b] = [keys[first], keys[second]];
    if (a === null || b === null) return Number(a === null) - Number(b === null);
    return sign * (typeof a === "number" && typeof b === "number" ? a - b : compare(String(a), String(b)));
  });
}

/**
 * @param {Column} column
 * @param {number} row
 */
function tableCell(column, row) {
  const { format, pick, tone } = column;
  const value = column.value(row);
  const text = format && typeof value !== "string" ? format(value, row) : String(value ?? "");
  const classes = `${format ? "number" : ""} ${tone?.(row) ?? ""}`.trim();
  return html("td", { class: classes }, [pick && text ? button(text, () => pick(row)) : text]);
}
