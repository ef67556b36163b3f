// The benchmark programs in plain JavaScript.
function isPrime(n) {
  for (let d = 2; d * d <= n; d++) if (((n / d) | 0) * d === n) return 0;
  return 1;
}

export function primes(log) {
  let count = 0;
  for (let n = 2; n < 400000; n++) count += isPrime(n);
  log(`primes ${count}`);
}
