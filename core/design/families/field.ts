/** The finite field of a prime-power order. An element's digits in base p are its polynomial's coefficients. */
export interface Field {
  add(a: number, b: number): number;
  multiply(a: number, b: number): number;
  /** The field's primitive element to this power. */
  power(exponent: number): number;
  inverse(element: number): number;
}

export function leastFactor(number: number): number {
  for (let factor = 2; factor * factor <= number; factor++) if (number % factor === 0) return factor;
  return number;
}

export function isPrime(number: number): boolean {
  return Number.isInteger(number) && number >= 2 && leastFactor(number) === number;
}

export function isPrimePower(number: number): boolean {
  if (!Number.isInteger(number) || number < 2) return false;
  const prime = leastFactor(number);
  while (number % prime === 0) number /= prime;
  return number === 1;
}

/** a + factor × b, digit by digit. */
function addMultiple(a: number, b: number, factor: number, prime: number): number {
  let sum = 0;
  for (let place = 1; a > 0 || b > 0; place *= prime) {
    sum += ((a + factor * (b % prime)) % prime) * place;
    a = Math.floor(a / prime);
    b = Math.floor(b / prime);
  }
  return sum;
}

/** The powers of x under the first primitive polynomial: x³ + x + 1 for GF(8), the least primitive root for a prime. */
function primitivePowers(order: number, prime: number): Int32Array {
  const topPlace = order / prime;
  const powers = new Int32Array(order - 1);
  // `remainder` is what x to the field's degree reduces to. Without a constant term, x would have no inverse.
  for (let remainder = 1; ; remainder++) {
    if (remainder % prime === 0) continue;
    let count = 0;
    let element = 1;
    do {
      powers[count++] = element;
      element = addMultiple((element % topPlace) * prime, remainder, Math.floor(element / topPlace), prime);
    } while (element !== 1);
    if (count === order - 1) return powers;
  }
}

export function finiteField(order: number): Field {
  if (!isPrimePower(order)) throw new RangeError(`no field has ${order} elements`);
  const prime = leastFactor(order);
  const powers = primitivePowers(order, prime);
  const logs = new Int32Array(order);
  powers.forEach((element, exponent) => (logs[element] = exponent));
  const power = (exponent: number): number => powers[exponent % (order - 1)];
  const addInPrimeField = (a: number, b: number): number => (a + b) % prime;
  return {
    add: order === prime ? addInPrimeField : prime === 2 ? (a, b) => a ^ b : (a, b) => addMultiple(a, b, 1, prime),
    multiply: (a, b) => (a === 0 || b === 0 ? 0 : power(logs[a] + logs[b])),
    power,
    inverse: (element) => power(order - 1 - logs[element]),
  };
}
