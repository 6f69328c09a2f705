/** A small book for the book page, on made-up prices. */

const MONTHS = "F28 G28 H28 J28 K28 M28 N28 Q28 U28 V28 X28 Z28 F29 G29".split(" ");

export const EXAMPLE = {
  market: [
    "date,contract,price,vol",
    ...MONTHS.map(
      (month, i) =>
        `2027-06-03,CL${month},${(70 - 0.3 * i).toFixed(2)},${(31 - 0.4 * i).toFixed(1)}%`,
    ),
  ].join("\n"),
  trades: [
    "id,product,contract,quantity,type,strike",
    "collar put,average,CL Cal28,25,put,62",
    "collar call,average,CL Cal28,-25,call,76",
    "Q1 swap,swap,CL Q1-28,30,,68.5",
    "Dec calls,option,CLZ28,80,call,72",
  ].join("\n"),
};
