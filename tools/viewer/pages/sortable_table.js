import { button, element } from "../dom.js";
import { numberText } from "../format.js";
import { table } from "./parts.js";

/**
 * @template Item
 * @typedef {object} Column
 * @property {string} heading
 * @property {(item: Item) => number | string} valueOf What it is sorted by.
 * @property {(value: number) => string} [format] Of a number. Without it, the column holds words.
 * @property {(item: Item) => Node} [cell] In place of the value.
 */

const rowsAtATime = 50;
const nameOrder = new Intl.Collator("en", { numeric: true });

/**
 * A click on a heading sorts by it, and another reverses the order.
 * @template Item
 */
export class SortableTable {
  /** @param {Column<Item>[]} columns Words first. @param {number} sortedBy -1 keeps the order given. */
  constructor(columns, sortedBy) {
    this.columns = columns;
    this.sortedBy = sortedBy;
    this.isDescending = true;
    this.limit = rowsAtATime;
    /** @type {Item[]} */
    this.items = [];
    this.holder = element("div");
  }

  /** @param {Item[]} items */
  show(items) {
    this.items = this.sorted(items);
    this.limit = rowsAtATime;
    this.render();
    return this.holder;
  }

  /** @private @param {Item[]} items */
  sorted(items) {
    if (this.sortedBy < 0) return items;
    const { valueOf, format } = this.columns[this.sortedBy];
    const sign = this.isDescending ? -1 : 1;
    const entries = items.map((item) => ({ item, value: valueOf(item) }));
    if (format) entries.sort((a, b) => sign * (Number(a.value) - Number(b.value)) || 0);
    else entries.sort((a, b) => sign * nameOrder.compare(String(a.value), String(b.value)));
    return entries.map(({ item }) => item);
  }

  /** @private @param {number} column */
  sortBy(column) {
    this.isDescending = column === this.sortedBy ? !this.isDescending : Boolean(this.columns[column].format);
    this.sortedBy = column;
    this.show(this.items);
    this.holder.querySelectorAll("button")[column].focus();
  }

  /** @private */
  render() {
    const arrow = this.isDescending ? " ▾" : " ▴";
    const headings = this.columns.map(({ heading }, at) =>
      button(heading + (at === this.sortedBy ? arrow : ""), () => this.sortBy(at), { class: "link" }),
    );
    const rows = this.items.slice(0, this.limit).map((item) =>
      this.columns.map(({ valueOf, format, cell }) => {
        if (cell) return cell(item);
        return format ? format(Number(valueOf(item))) : String(valueOf(item));
      }),
    );
    const scrolled = this.limit > rowsAtATime ? this.holder.children[0].scrollTop : 0;
    const frame = table(headings, rows, this.columns.filter(({ format }) => !format).length);
    frame.classList.add("short");
    this.holder.textContent = "";
    this.holder.append(frame);
    frame.scrollTop = scrolled;
    if (rows.length === this.items.length) return;
    const showMore = () => {
      this.limit *= 2;
      this.render();
    };
    const count = `The first ${numberText(rows.length)} of ${numberText(this.items.length)}. `;
    this.holder.append(
      element("p", { class: "muted hint" }, count, button("Show more", showMore, { class: "link" })),
    );
  }
}
