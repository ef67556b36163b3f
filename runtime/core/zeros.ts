/** Lengthens a list with zeros: the missing arguments of a call, or the variables of a very wide function. */
export function zeros<Value>(list: (Value | 0)[], length: number): (Value | 0)[] {
  while (list.length < length) list.push(0);
  return list;
}
