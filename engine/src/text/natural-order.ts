const isDigit = (text: string, at: number): boolean => text.charCodeAt(at) >= 48 && text.charCodeAt(at) <= 57;

/** 2 before 10, and `v2` before `v10`. No locale takes part, so every machine agrees. */
export function compareNaturally(a: string, b: string): number {
  let [x, y] = [0, 0];
  while (x < a.length && y < b.length) {
    if (isDigit(a, x) && isDigit(b, y)) {
      while (a[x] === '0') x++;
      while (b[y] === '0') y++;
      let firstDifference = 0;
      for (; isDigit(a, x) && isDigit(b, y); x++, y++) firstDifference ||= a.charCodeAt(x) - b.charCodeAt(y);
      const order = Number(isDigit(a, x)) - Number(isDigit(b, y)) || firstDifference;
      if (order !== 0) return order;
    } else if (a[x] !== b[y]) {
      return a.charCodeAt(x) - b.charCodeAt(y);
    } else {
      x++;
      y++;
    }
  }
  return a.length - x - (b.length - y) || (a < b ? -1 : Number(a > b));
}
