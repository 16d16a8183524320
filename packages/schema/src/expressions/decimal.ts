import Big from "big.js";

/** Results are exact up to this many digits, which also bounds the work that one step can take. */
const DIGITS = 40;
const LARGEST_EXPONENT = 400;

/** A constructor of its own, so that setting its precision affects nobody else. */
const Quotient = Big();

/** Keeps a result within reach of a JSON number, or just past it so that storing it is refused. */
export function bounded(value: Big): Big {
  if (value.e > LARGEST_EXPONENT) return new Big(`${value.s}e${LARGEST_EXPONENT}`);
  return value.e < -LARGEST_EXPONENT ? new Big(0) : value.prec(DIGITS, Big.roundHalfUp);
}

export function divide(dividend: Big, divisor: Big): Big | null {
  if (divisor.eq(0)) return null;
  Quotient.DP = Math.max(0, DIGITS - (dividend.e - divisor.e));
  return bounded(new Big(new Quotient(dividend).div(divisor)));
}

export function remainder(dividend: Big, divisor: Big): Big | null {
  return divisor.eq(0) ? null : dividend.mod(divisor);
}

export function fromFloat(value: number): Big | null {
  return Number.isFinite(value) ? new Big(value) : null;
}

/** Whole exponents are exact. Others go by way of floats. */
export function power(base: Big, exponent: Big): Big | null {
  const times = exponent.toNumber();
  if (!Number.isSafeInteger(times)) return fromFloat(base.toNumber() ** times);
  let result = new Big(1);
  let square = base;
  for (let left = Math.abs(times); left > 0; left = Math.floor(left / 2)) {
    if (left % 2 === 1) result = bounded(result.times(square));
    square = bounded(square.times(square));
  }
  return times < 0 ? divide(new Big(1), result) : result;
}

/** Rounds half away from zero. Negative places round to tens, hundreds and so on. */
export function round(value: Big, places: Big | undefined): Big {
  return value.round(
    Math.max(-DIGITS, Math.min(DIGITS, Math.trunc(places?.toNumber() ?? 0))),
    Big.roundHalfUp,
  );
}

export function floor(value: Big): Big {
  return value.round(0, value.lt(0) ? Big.roundUp : Big.roundDown);
}
